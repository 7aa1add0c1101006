using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Intake;

/// <summary>What an operator can do to a file after its verdict. Doing one twice is the same as doing it once.</summary>
internal sealed class Corrections(Installation site, StoreSession session)
{
    private readonly FileLedger _ledger = new(session);

    public LedgerEntry Withdraw(long fileId) =>
        Change(fileId, Outcomes.Loaded, Outcomes.Withdrawn, file => Withdrawal.RemoveRows(session, file.UtilityID!, fileId));

    public LedgerEntry Discard(long fileId) => Change(fileId, Outcomes.Quarantined, Outcomes.Discarded, _ => { });

    public List<LedgerEntry> Retry(long fileId)
    {
        var file = Find(fileId);
        if (file.Outcome != Outcomes.Quarantined)
        {
            return [file];
        }

        // Without its source's settings, the file could claim any utility.
        var source =
            file.Source == SourceSettings.CommandLine.Name
                ? SourceSettings.CommandLine
                : site.Settings.FindSource(file.Source)
                    ?? throw new UsageException(
                        $"File {Wording.Id(fileId)} came from the source \"{file.Source}\", which these settings do not have. Give the worker's settings with --config."
                    );
        return [.. new UploadIntake(site, session, source) { WantsReceipts = CameFromInbox(file) }.Retry(file)];
    }

    public LedgerEntry Find(long fileId) =>
        _ledger.Find(fileId) ?? throw new UsageException($"There is no file {Wording.Id(fileId)}. The Files view lists them.");

    private bool CameFromInbox(LedgerEntry file) => new UploadLedger(session).Find(file.UploadID) is not null;

    private LedgerEntry Change(long fileId, string from, string to, Action<LedgerEntry> alongside)
    {
        using var transaction = session.Begin(Find(fileId).UtilityID ?? "");
        var file = Find(fileId);
        if (file.Outcome == to)
        {
            return file;
        }

        if (file.Outcome != from)
        {
            throw new UsageException($"File {Wording.Id(fileId)} is {file.Outcome}. Only a {from} file can be {to}.");
        }

        alongside(file);
        file = _ledger.Save(
            file with
            {
                Outcome = to,
                OutcomeDateTime = site.Clock.Now(),
                RowsRepeated = 0,
                RowsSuperseded = 0,
                RowsHeld = 0,
                ReceiptDue = CameFromInbox(file),
            }
        );
        transaction.Commit();
        site.Log.OperatorChanged(file.Source, fileId, file.FileName, to);
        return file;
    }
}
