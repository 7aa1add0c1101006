using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Intake;

/// <summary>What an operator can do to a file after its verdict. Doing one twice is the same as doing it once.</summary>
internal sealed class Corrections(
    UploadIntake intake,
    Withdrawals withdrawals,
    SourceList sources,
    Journal journal,
    BadRowFiles badRows,
    TimeProvider clock,
    ILogger<Corrections> log
)
{
    public LedgerEntry Withdraw(StoreSession session, long fileId) =>
        Change(session, fileId, Outcomes.Loaded, Outcomes.Withdrawn, file =>
        {
            withdrawals.Of(session, file.UtilityID!, fileId).Run();
            badRows.Remove(session, file);
        });

    /// <summary>Closes the case of a refused file, or of the bad rows of one that stays loaded.</summary>
    public LedgerEntry Discard(StoreSession session, long fileId) =>
        Find(session, fileId).RowsRejected > 0
            ? DiscardBadRows(session, fileId)
            : Change(session, fileId, Outcomes.Quarantined, Outcomes.Discarded, _ => { });

    /// <param name="session">Outside a transaction.</param>
    /// <param name="fileId">The file.</param>
    /// <param name="zone">In place of its source's.</param>
    public List<LedgerEntry> Retry(StoreSession session, long fileId, ZoneClock? zone = null)
    {
        var file = Find(session, fileId);
        if (file.Outcome != Outcomes.Quarantined)
        {
            return [file];
        }

        // Without its source's settings, the file could claim any utility.
        var source =
            file.Source == SourceSettings.CommandLine.Name
                ? SourceSettings.CommandLine
                : sources.Find(file.Source)
                    ?? throw new UsageException(
                        $"File {Wording.Id(fileId)} came from the source \"{file.Source}\", which these settings do not have. Give the worker's settings with --config."
                    );
        source = source with { TimeZone = zone ?? source.TimeZone };
        return [.. intake.Retry(session, source, file with { ReceiptDue = CameFromInbox(session, file) })];
    }

    public static LedgerEntry Find(StoreSession session, long fileId) =>
        new FileLedger(session).Find(fileId)
            ?? throw new UsageException($"There is no file {Wording.Id(fileId)}. The Files view lists them.");

    public static bool CameFromInbox(StoreSession session, LedgerEntry file) => new UploadLedger(session).Find(file.UploadID) is not null;

    private LedgerEntry DiscardBadRows(StoreSession session, long fileId)
    {
        using var transaction = session.Begin(Find(session, fileId).UtilityID!);
        var file = Find(session, fileId);
        if (file.RejectedFile is not null)
        {
            badRows.Remove(session, file);
            file = new FileLedger(session).Save(file with { RejectedFile = null });
            journal.Commit(session, transaction, new Act(Acts.Discard, file));
            log.BadRowsDiscarded(file.Source, fileId);
        }

        return file;
    }

    private LedgerEntry Change(StoreSession session, long fileId, string from, string to, Action<LedgerEntry> alongside)
    {
        using var transaction = session.Begin(Find(session, fileId).UtilityID ?? "");
        var file = Find(session, fileId);
        if (file.Outcome == to)
        {
            return file;
        }

        if (file.Outcome != from)
        {
            throw new UsageException($"File {Wording.Id(fileId)} is {file.Outcome}. Only a {from} file can be {to}.");
        }

        alongside(file);
        file = new FileLedger(session).Save(file.TakenOut(to, clock.Now()) with { ReceiptDue = CameFromInbox(session, file) });
        journal.Commit(session, transaction, new Act(to == Outcomes.Withdrawn ? Acts.Withdrawal : Acts.Discard, file));
        log.OperatorChanged(file.Source, fileId, file.FileName, to);
        return file;
    }
}
