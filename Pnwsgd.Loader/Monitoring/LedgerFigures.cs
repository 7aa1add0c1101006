using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>All that monitoring asks the database. Each question has its own cache, so a slow one leaves the others fresh.</summary>
internal sealed class LedgerFigures(Installation site, CancellationToken stop)
{
    /// <summary>Reads only tables of a few rows, which no load holds a lock on.</summary>
    public CachedQuery<Pulse> Pulse { get; } =
        new(site, "the database", session => ReadPulse(site, session), stop)
        {
            Patience = TimeSpan.FromSeconds(3),
            Deadline = TimeSpan.FromSeconds(20),
            LongestRest = TimeSpan.FromSeconds(1),
        };

    /// <summary>By source, for every source that has had a file.</summary>
    public CachedQuery<Dictionary<string, SourceCounts>> Files { get; } =
        new(
            site,
            "the counts of files",
            session => session.Query<SourceCounts>(EmbeddedFiles.Sql("Monitoring/FileCounts")).ToDictionary(row => row.Source),
            stop
        );

    public CachedQuery<Dictionary<string, long>> HeldRows { get; } =
        new(
            site,
            "the held rows",
            session => session.Query<(string, long)>("SELECT Source, SUM(RowsHeld) FROM pnwsgd.Files GROUP BY Source").ToDictionary(),
            stop
        );

    /// <summary>By severity.</summary>
    public CachedQuery<Dictionary<string, long>> OpenFindings { get; } =
        new(
            site,
            "the findings",
            session => session.Query<(string, long)>(EmbeddedFiles.Sql("Monitoring/OpenFindings")).ToDictionary(),
            stop
        );

    /// <summary>Newest first: the last files of any outcome, and the last of those in the quarantine.</summary>
    public CachedQuery<List<LedgerEntry>> Latest { get; } =
        new(
            site,
            "the latest files",
            session => session.Query<LedgerEntry>(EmbeddedFiles.Sql("Monitoring/LatestFiles"), new { most = StatusPage.MostFiles }),
            stop
        );

    public Task RefreshCounts() => Task.WhenAll(Files.Refresh(), HeldRows.Refresh(), OpenFindings.Refresh());

    private static Pulse ReadPulse(Installation site, StoreSession session) =>
        new Migrator(site.Store).Pending(session).Count > 0
            ? throw new StoreException("The database is not up to date. Run pnwsgd migrate.", isTransient: false)
            : new Pulse(
                site.Clock.Now(),
                session.Query<SourceStatus>("SELECT Source, LastGoodPoll, Fault FROM pnwsgd_store.Polls").ToDictionary(poll => poll.Source),
                Reconciliation.RunPlan.LastRun(session)?.StartedDateTime
            );
}

/// <summary>What any of the workers has last done.</summary>
internal sealed record Pulse(DateTime Time, Dictionary<string, SourceStatus> Polls, DateTime? LastReconciliation);

internal sealed record SourceCounts
{
    public required string Source { get; init; }

    public long Loaded { get; init; }

    public long Quarantined { get; init; }
}
