using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>All that monitoring asks the database. Each question has its own cache, so a slow one leaves the others fresh.</summary>
internal sealed class LedgerFigures
{
    public const int MostFiles = 25;

    public LedgerFigures(IStore store, Migrator migrator, TimeProvider clock, IHostApplicationLifetime lifetime, ILogger<LedgerFigures> log)
    {
        var stop = lifetime.ApplicationStopping;
        CachedQuery<TAnswer> Cached<TRow, TAnswer>(string subject, string sql, Func<List<TRow>, TAnswer> answer)
            where TAnswer : class =>
            new(store, clock, log, subject, session => answer(session.Query<TRow>(sql, new { most = MostFiles })), stop);

        Pulse = new(store, clock, log, "the database", session => ReadPulse(migrator, session, clock), stop)
        {
            Patience = TimeSpan.FromSeconds(3),
            Deadline = TimeSpan.FromSeconds(20),
            LongestRest = TimeSpan.FromSeconds(1),
        };
        Files = Cached("the counts of files", Sql("FileCounts"), (List<SourceCounts> rows) => rows.ToDictionary(row => row.Source));
        HeldRows = Cached("the held rows", "SELECT Source, SUM(RowsHeld) FROM pnwsgd.Files GROUP BY Source", Sums);
        OpenFindings = Cached("the findings", Sql("OpenFindings"), Sums);
        AcceptedFiles = Cached("the accepted files", Sql("AcceptedQuarantine"), Sums);
        AcceptedRows = Cached("the accepted rows", Sql("AcceptedHeldRows"), Sums);
        Latest = Cached("the latest files", Sql("LatestFiles"), (List<LedgerEntry> rows) => rows);
    }

    /// <summary>Reads only tables of a few rows, which no load holds a lock on.</summary>
    public CachedQuery<Pulse> Pulse { get; }

    /// <summary>By source, for every source that has had a file.</summary>
    public CachedQuery<Dictionary<string, SourceCounts>> Files { get; }

    public CachedQuery<Dictionary<string, long>> HeldRows { get; }

    /// <summary>By source, those of the quarantined files whose finding is accepted.</summary>
    public CachedQuery<Dictionary<string, long>> AcceptedFiles { get; }

    /// <summary>Likewise, of the held rows.</summary>
    public CachedQuery<Dictionary<string, long>> AcceptedRows { get; }

    /// <summary>By severity.</summary>
    public CachedQuery<Dictionary<string, long>> OpenFindings { get; }

    /// <summary>Newest first: the last files of any outcome, and the last of those in the quarantine.</summary>
    public CachedQuery<List<LedgerEntry>> Latest { get; }

    private static Func<List<(string, long)>, Dictionary<string, long>> Sums => rows => rows.ToDictionary();

    public Task RefreshCounts() =>
        Task.WhenAll(Files.Refresh(), HeldRows.Refresh(), OpenFindings.Refresh(), AcceptedFiles.Refresh(), AcceptedRows.Refresh());

    private static string Sql(string name) => EmbeddedFiles.Sql($"Monitoring/{name}");

    private static Pulse ReadPulse(Migrator migrator, StoreSession session, TimeProvider clock) =>
        migrator.Pending(session).Count > 0
            ? throw new StoreException("The database is not up to date. Run pnwsgd migrate.", isTransient: false)
            : new Pulse(
                clock.Now(),
                session.Query<SourceStatus>("SELECT Source, LastGoodPoll, Fault FROM pnwsgd_store.Polls").ToDictionary(poll => poll.Source),
                RunPlan.LastRun(session)?.StartedDateTime
            );
}

/// <summary>What any of the workers has last done.</summary>
internal sealed record Pulse(DateTime Time, Dictionary<string, SourceStatus> Polls, DateTime? LastReconciliation);

internal sealed record SourceCounts
{
    public required string Source { get; init; }

    public long Loaded { get; init; }

    public long Quarantined { get; init; }

    /// <summary>The bad rows of loaded files that are in the quarantine.</summary>
    public long RejectedRows { get; init; }
}
