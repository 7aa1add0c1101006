using Pnwsgd.Core.Checks.Files;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Lake;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>What would otherwise show too late: a silent utility, a filling disk, and a journal or lake that lags.</summary>
internal sealed class EarlyWarnings
{
    private readonly CachedQuery<Senders> _heard;
    private readonly CachedQuery<JournalLag> _journal;
    private readonly CachedQuery<LakeLag>? _lake;
    private readonly ReconciliationSettings _nightly;
    private readonly DataDirectory _data;
    private readonly TimeProvider _clock;

    public EarlyWarnings(
        IStore store,
        IntakeAudit intake,
        JournalFiles journal,
        IOptions<Settings> settings,
        TimeProvider clock,
        IHostApplicationLifetime lifetime,
        ILogger<EarlyWarnings> log
    )
    {
        var stop = lifetime.ApplicationStopping;
        (_nightly, _data, _clock) = (settings.Value.Reconciliation, new(settings.Value.DataDirectory), clock);
        _heard = new(store, clock, log, "the utilities' last files", session => SendersIn(intake, session), stop);
        _journal = new(store, clock, log, "the journal", session => LagOf(journal, session), stop);
        var lake = settings.Value.Lake.Directory;
        _lake = lake is not null ? new(store, clock, log, "the lake", session => LagOf(lake, session), stop) : null;
    }

    /// <summary>Judged by the same rule as at night, and by the clock at each call.</summary>
    public List<(string Utility, DateTime LastHeard, bool IsSilent)> Utilities()
    {
        var (heard, accepted) = _heard.Last ?? new([], []);
        var silent = SilentUtility.Find(heard, _clock.Now(), _nightly.Thresholds).Select(finding => finding.Utility).ToHashSet();
        silent.ExceptWith(accepted);
        return [.. heard.Select(utility => (utility.Key, utility.Value, silent.Contains(utility.Key)))];
    }

    /// <summary>Asks no database, since a full disk may be what has stopped it. Null if the directory cannot be reached.</summary>
    public (long Free, long Size)? Space() => Unless<(long, long)?>(() => SpaceOn(new DriveInfo(_data.Root)), null);

    /// <summary>The acts that only the database has.</summary>
    public long? JournalActs() => _journal.Last?.Acts;

    /// <summary>Null if no lake is kept, or nothing is known of it yet.</summary>
    public (DateTime? Updated, TimeSpan Lag, bool IsOverdue)? Lake()
    {
        if (_lake?.Last is not var (updated, oldestChange))
        {
            return null;
        }

        if (oldestChange is not { } since)
        {
            return (updated, TimeSpan.Zero, false);
        }

        // Without a schedule, somebody else is taken to run pnwsgd lake each day.
        var due = _nightly.Schedule?.GetNextOccurrence(since, _nightly.TimeZone) ?? since.AddDays(1);
        return (updated, _clock.Now() - since, _clock.Now() - due > ReconciliationHealth.Grace);
    }

    public Task Refresh() => Task.WhenAll(_heard.Refresh(), _journal.Refresh(), _lake?.Refresh() ?? Task.CompletedTask);

    /// <summary>An accepted silence that a file has ended since does not excuse the next.</summary>
    private static Senders SendersIn(IntakeAudit intake, StoreSession session)
    {
        var heard = intake.LastHeard(session);
        var accepted = session.Query<(string Utility, DateTime Since)>(
            "SELECT UtilityID, FromDateTime FROM pnwsgd_store.Findings "
                + "WHERE CheckName = @Name AND ClosedDateTime IS NULL AND AcceptedDateTime IS NOT NULL",
            new { SilentUtility.Name }
        );
        return new(heard, [.. accepted.Where(silence => silence.Since >= heard.GetValueOrDefault(silence.Utility)).Select(s => s.Utility)]);
    }

    private static (long, long) SpaceOn(DriveInfo drive) => (drive.AvailableFreeSpace, drive.TotalSize);

    /// <summary>The journal is written after the commit, so it is looked at last, and a load between the two looks is no lag.</summary>
    private static JournalLag LagOf(JournalFiles journal, StoreSession session) =>
        new(Math.Max(0, new ActLedger(session).Last() - Unless(() => journal.End().Number, 0)));

    private static LakeLag LagOf(string lake, StoreSession session)
    {
        var updated = Unless(() => LakeUpdate.LastUpdate(lake), null);
        var since = updated ?? DateTime.UnixEpoch;
        return new(
            updated,
            session.Find<DateTime?>("SELECT MIN(OutcomeDateTime) FROM pnwsgd_store.Ledger WHERE OutcomeDateTime > @since", new { since })
        );
    }

    /// <summary>What cannot be read counts as missing. Its last good figure would hide the very fault that is watched for.</summary>
    private static T Unless<T>(Func<T> read, T unreadable)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return unreadable;
        }
    }

    private sealed record JournalLag(long Acts);

    /// <param name="Updated">When the last whole update began.</param>
    /// <param name="OldestChange">The first outcome of a file since then.</param>
    private sealed record LakeLag(DateTime? Updated, DateTime? OldestChange);

    private sealed record Senders(Dictionary<string, DateTime> LastHeard, List<string> Accepted);
}
