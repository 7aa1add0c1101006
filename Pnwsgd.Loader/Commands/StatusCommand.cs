using System.CommandLine;
using System.Text.Json;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal static class StatusCommand
{
    public static Command Define(Cli cli) =>
        cli.Command("status", "Show each source's last good poll, its files by outcome, its held rows and its open findings.", Run);

    private static int Run(Invocation call)
    {
        var site = call.QuietSite;
        using var session = site.Store.Exists ? site.OpenStore(call.Stop) : null;
        var sources = (session is null ? [] : new PollLedger(session).Status())
            .UnionBy(
                site.Settings.Sources.Where(source => !source.CreatesInbox || session is null)
                    .Select(source => new SourceStatus { Source = source.Name }),
                status => status.Source
            )
            .OrderBy(status => status.Source, StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (call.WantsJson)
        {
            sources.ForEach(status => call.Terminal.Write(JsonSerializer.Serialize(status, Json.Line.SourceStatus) + "\n"));
            return ExitCodes.Done;
        }

        call.Terminal.Table(
            ["Source", "Last good poll", "Loaded", "Duplicate", "Quarantined", "Discarded", "Withdrawn", "Held rows", "Open findings"],
            sources.Select(s =>
                new[] { s.Source, s.LastGoodPoll?.ToSecond().Iso() ?? "never" }.Concat(
                    new[] { s.Loaded, s.Duplicate, s.Quarantined, s.Discarded, s.Withdrawn, s.HeldRows, s.OpenFindings }.Select(
                        Wording.Number
                    )
                )
            )
        );
        sources
            .Where(status => status.Fault is not null)
            .ToList()
            .ForEach(status => call.Terminal.Line($"{status.Source} is failing: {status.Fault}"));
        call.Terminal.Line($"Database: {site.Store.Location}{(session is null ? " (not made yet)" : "")}");
        return ExitCodes.Done;
    }
}
