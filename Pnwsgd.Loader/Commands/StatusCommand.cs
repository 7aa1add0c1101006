using System.CommandLine;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class StatusCommand(Invocation call, Database database, Journal journal, SourceList configured)
{
    public static Command Define() =>
        Verb.Of<StatusCommand>(
            "status",
            "Show each source's last good poll, its files by outcome, its held rows and its open findings.",
            command => command.Run()
        );

    private int Run()
    {
        using var session = database.OpenIfExists(call.Stop);
        call.Terminal.Warn(journal.Describe(journal.StandingOf(session)));
        var sources = (session is null ? [] : new PollLedger(session).Status())
            .UnionBy(
                configured.Where(source => !source.CreatesInbox || session is null).Select(s => new SourceStatus { Source = s.Name }),
                status => status.Source
            )
            .OrderBy(status => status.Source, StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (call.WantsJson)
        {
            sources.ForEach(status => call.Terminal.Write(Json<LedgerJson>.Line(status) + "\n"));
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
        call.Terminal.Line($"Database: {database.Location}{(session is null ? " (not made yet)" : "")}");
        return ExitCodes.Done;
    }
}
