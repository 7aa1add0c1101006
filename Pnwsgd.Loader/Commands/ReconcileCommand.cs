using System.CommandLine;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Reports;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Commands;

internal sealed class ReconcileCommand(
    Invocation call,
    Bookkeeper books,
    RetryingSession store,
    Reconciler reconciler,
    ReportFiles reports
)
{
    public static Command Define() =>
        Verb.Of<ReconcileCommand>(
            "reconcile",
            "Run the nightly checks now, and write the report.",
            command => command.Run(),
            [.. DayOptions.Both(), new Option<bool>("--full") { Description = "Check every day and audit every file." }]
        ).Logged();

    private int Run()
    {
        if (call.Value<string>("--from") is null != call.Value<string>("--to") is null)
        {
            throw new UsageException("Give both --from and --to, or neither.");
        }

        var request = new ReconcileRequest { Days = DayOptions.Of(call), IsFull = call.Value<bool>("--full") };
        books.RequireDatabase();
        var (run, report) = store.Run("reconcile", session => Reconcile(session, request), call.Stop);
        foreach (var fault in run.Faults)
        {
            call.Terminal.Error.WriteLine($"pnwsgd: {Wording.OneLine(fault)}");
        }

        if (call.WantsJson)
        {
            run.Findings.Select(f => new FindingLine(f.Check, f.Severity, f.Utility, f.Subject, f.From, f.To, f.Message, f.Streams))
                .ToList()
                .ForEach(line => call.Terminal.Write(Json<RunJson>.Line(line) + "\n"));
        }
        else
        {
            Summarise(call.Terminal, run, report);
        }

        return run.IsIncomplete ? ExitCodes.Outage
            : run.Errors > 0 ? ExitCodes.Refused
            : ExitCodes.Done;
    }

    private (RunResult Run, string Report) Reconcile(StoreSession session, ReconcileRequest request)
    {
        session.Claim(Reconciler.Claim);
        return reports.Write(session, reconciler.Run(session, request));
    }

    private static void Summarise(Terminal terminal, RunResult run, string report)
    {
        terminal.Line(run.Verdict);
        if (run.DescribeNews() is { } news)
        {
            terminal.Line(news);
        }

        if (run.Findings.Count > 0)
        {
            terminal.Table(
                ["Utility", "Check", "Severity", "Open", "For example"],
                ListedFinding.WorstFirst(run.Findings).GroupBy(f => (f.Utility, f.Check), (_, findings) => Row([.. findings]))
            );
        }

        terminal.Line($"Report: {report}");
    }

    private static string[] Row(List<ListedFinding> findings) =>
        [
            findings[0].Utility ?? "",
            findings[0].Check,
            findings[0].Severity.Name(),
            Wording.Number(findings.Count),
            $"{findings[0].Subject}: {findings[0].Message}",
        ];
}
