using System.CommandLine;
using System.Text.Json;
using Pnwsgd.Core.Checks;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Reconciliation;

namespace Pnwsgd.Loader.Commands;

internal static class ReconcileCommand
{
    public static Command Define(Cli cli) =>
        cli.Command(
            "reconcile",
            "Run the nightly checks now, and write the report.",
            Run,
            [.. DayOptions.Both(), new Option<bool>("--full") { Description = "Check every day and audit every file." }]
        );

    private static int Run(Invocation call)
    {
        if (call.Value<string>("--from") is null != call.Value<string>("--to") is null)
        {
            throw new UsageException("Give both --from and --to, or neither.");
        }

        var request = new ReconcileRequest { Days = DayOptions.Of(call), IsFull = call.Value<bool>("--full") };
        _ = call.ExistingSite;
        using var store = new RetryingSession(call.Site, "reconcile", call.Stop);
        var run = store.Run(session =>
        {
            session.Claim(Reconciler.Claim);
            return Reconciler.Run(call.Site, session, request);
        });
        foreach (var fault in run.Faults)
        {
            call.Terminal.Error.WriteLine($"pnwsgd: {Wording.OneLine(fault)}");
        }

        if (call.WantsJson)
        {
            run.Findings.ToList().ForEach(finding => call.Terminal.Write(JsonSerializer.Serialize(finding, Json.Line.Finding) + "\n"));
        }
        else
        {
            Summarise(call.Terminal, run);
        }

        return run.Faults.Count > 0 ? ExitCodes.Outage
            : run.Errors > 0 ? ExitCodes.Refused
            : ExitCodes.Done;
    }

    private static void Summarise(Terminal terminal, RunResult run)
    {
        terminal.Line(run.Verdict);
        if (run.Findings.Count > 0)
        {
            terminal.Table(
                ["Utility", "Check", "Severity", "Open", "For example"],
                run.Findings.GroupBy(finding => (finding.Utility, finding.Check), (_, findings) => Row([.. findings]))
            );
        }

        terminal.Line($"Report: {run.Report}");
    }

    private static string[] Row(List<Finding> findings) =>
        [
            findings[0].Utility ?? "",
            findings[0].Check,
            findings[0].Severity.Name(),
            Wording.Number(findings.Count),
            $"{findings[0].Subject}: {findings[0].Message}",
        ];
}
