using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>One upload's steps: download, verdict, receipt, clear. Each can be repeated, so a pass that dies anywhere is finished by the next.</summary>
internal sealed class Pickup(
    SourceSettings source,
    SourceActivity activity,
    Downloads downloads,
    UploadIntake intake,
    ChildIntake child,
    Receipts receipts,
    PollingSettings polling,
    TimeProvider clock,
    ILogger<Pickup> log
)
{
    private const int AttemptsInProcess = 3;

    public void Take(StoreSession session, IInbox inbox, InboxEntry entry, Upload? known, PollResult result)
    {
        using var inHand = activity.Taking(entry.Name);
        using var spool = downloads.Fetch(inbox, entry);
        if (spool is null)
        {
            log.FileChanged(source.Name, entry.Name);
            result.Unsettled[entry.Name] = polling.SettleTime;
            return;
        }

        var uploads = new UploadLedger(session);
        var isKnown = known?.Sha256 == spool.Sha256 && known.Is(entry.Length, entry.Modified);
        var upload = isKnown ? known! : Replace(uploads, known, entry, spool);
        if (!upload.IsFinished)
        {
            uploads.Attempt(upload);
            var delivery = new Delivery(source, upload, spool)
            {
                WantsReceipts = true,
                TakeInChild = upload.Attempts < AttemptsInProcess ? null : first => child.Run(upload, first, session.Cancellation),
            };
            foreach (var file in intake.Take(session, delivery))
            {
                activity.Settled(file);
                receipts.Write(session, inbox, file);
            }
        }

        activity.Finished(entry.Name);
        Clear(uploads, inbox, entry, upload);
    }

    public void Report(InboxEntry entry, Exception fault)
    {
        if (fault is NotClearedException)
        {
            log.NotCleared(source.Name, entry.Name, fault.Message);
        }
        else
        {
            log.FileFailed(FaultClassifier.BugIn(fault), source.Name, entry.Name, fault.Message);
        }
    }

    private static string ProcessedName(IInbox inbox, Upload upload) =>
        inbox.Find(upload.Name, IInbox.Processed) is null ? upload.Name : SafeName.Distinguished(upload.Name, upload.UploadID[^8..]);

    private Upload Replace(UploadLedger uploads, Upload? earlier, InboxEntry entry, SpoolFile spool)
    {
        if (earlier is not null)
        {
            uploads.LeftInbox(earlier);
        }

        return Upload.Of(source.Name, entry.Name, spool, clock.Now()) with { ModifiedDateTime = entry.Modified };
    }

    private void Clear(UploadLedger uploads, IInbox inbox, InboxEntry entry, Upload upload)
    {
        try
        {
            var processedName = source.AfterIntake == AfterIntake.Move ? ProcessedName(inbox, upload) : null;
            uploads.Finish(upload, processedName);

            // A file that was replaced during the load is a new upload, and stays.
            if (source.AfterIntake != AfterIntake.Keep && inbox.TryClear(entry, processedName))
            {
                uploads.LeftInbox(upload);
            }
        }
        catch (FaultException e) when (e.Kind == FaultKind.File)
        {
            uploads.Finish(upload, null);
            throw new NotClearedException(e);
        }
    }

    private sealed class NotClearedException(FaultException cause) : FaultException(cause.Kind, cause.Message, cause);
}
