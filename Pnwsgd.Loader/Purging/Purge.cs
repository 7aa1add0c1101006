using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Reports;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Purging;

/// <summary>
/// Erases a file that should never have come. What needs the file's content to be found goes first, then the acts commit, and the
/// original goes last. So a purge that is killed anywhere is finished by running it again.
/// </summary>
internal sealed class Purge(
    Erasure erasure,
    Repacking repacking,
    Traces traces,
    PurgedReceipts receipts,
    Notices notices,
    PurgedLake lake,
    Journal journal,
    Originals originals,
    Quarantine quarantine,
    BadRowFiles badRows,
    Spool spool,
    TimeProvider clock,
    ILogger<Purge> log
)
{
    public static void AddTo(IServiceCollection services) =>
        services
            .AddSingleton<Purge>()
            .AddSingleton<PurgePlanner>()
            .AddSingleton<Repacking>()
            .AddSingleton<Traces>()
            .AddSingleton<PurgedReceipts>()
            .AddSingleton<PurgedLake>()
            .AddSingleton<Func<SourceSettings, Receipts>>(host => source => ActivatorUtilities.CreateInstance<Receipts>(host, source));

    /// <summary>Call with the claim on reconciling, so that no report is written meanwhile. Gives what could not be reached.</summary>
    public (List<string> Beyond, bool IsLakeClean) Run(StoreSession session, PurgePlan plan)
    {
        var beyond = new List<string>();
        plan.Reports.ForEach(File.Delete);
        foreach (var sharers in plan.Files.GroupBy(file => file.ArchivePath))
        {
            beyond.AddRange(Erase(session, [.. sharers], plan.Names));
        }

        beyond.AddRange(notices.Refresh(session, plan.Files));
        traces.BlankLogs(plan.Files);
        spool.Sweep();

        // This waits for any other run on the lake, whose reading would keep the database's log from being emptied.
        var left = lake.Reach(session);
        beyond.AddRange(new[] { left, session.EraseFreeSpace() }.OfType<string>());
        return (beyond, left is null);
    }

    private List<string> Erase(StoreSession session, List<LedgerEntry> going, HashSet<string> names)
    {
        var (ledger, beyond) = (new FileLedger(session), new List<string>());
        foreach (var file in going)
        {
            // A copy that somebody has edited holds the content too.
            if (quarantine.Remove(file) is { } edited)
            {
                File.Delete(edited);
            }

            badRows.AllOf(session, file).ForEach(File.Delete);
            var left = receipts.Around(session, file, () => file.Outcome == Outcomes.Purged ? file : Commit(session, file.FileID, names));
            beyond.AddRange(left is null ? [] : [left]);
            journal.Blank(session, file.FileID);
        }

        // The others of a zip stay. A loaded file with the same content keeps the original that they share.
        var staying = ledger.Sharing(going[0]);
        var isShared = staying.IntersectBy(going.Select(file => (file.FileName, file.Sha256)), file => (file.FileName, file.Sha256)).Any();
        if (staying.Count > 0 && !isShared)
        {
            repacking.Without(going, staying, session.Cancellation).ForEach(moved => Move(session, moved));
        }

        if (ledger.Sharing(going[0]).Count == 0 && originals.FormsOf(going[0].ArchivePath).ToList() is [var first, ..] forms)
        {
            forms.ForEach(File.Delete);
            Posix.FlushFolder(Path.GetDirectoryName(first)!);
        }

        return beyond;
    }

    private LedgerEntry Commit(StoreSession session, long fileId, HashSet<string> names)
    {
        using var transaction = session.Begin(Corrections.Find(session, fileId).UtilityID ?? "");
        var purged = Corrections.Find(session, fileId).TakenOut(Outcomes.Purged, clock.Now());
        purged = purged with { Diagnostics = "[]", Envelope = null, ReceiptDue = false };
        erasure.Run(session, purged, names);
        purged = new FileLedger(session).Save(purged with { ReceiptDue = Corrections.CameFromInbox(session, purged) });
        journal.Commit(session, transaction, new Act(Acts.Purge, purged));
        log.OperatorChanged(purged.Source, fileId, purged.FileName, Outcomes.Purged);
        return purged;
    }

    private void Move(StoreSession session, LedgerEntry moved)
    {
        using var transaction = session.Begin(moved.UtilityID ?? "");
        var file = Corrections.Find(session, moved.FileID) with { ArchivePath = moved.ArchivePath, ArchiveSha256 = moved.ArchiveSha256 };
        journal.Commit(session, transaction, new Act(Acts.Repack, new FileLedger(session).Save(file)));

        // The copy of a file that could not be unpacked is the whole zip.
        if (file is { Outcome: Outcomes.Quarantined, Sha256: null } && quarantine.Find(file) is { } copy)
        {
            File.Delete(copy);
            quarantine.Put(file, null);
        }
    }
}
