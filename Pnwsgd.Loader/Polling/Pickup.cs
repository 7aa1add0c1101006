using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>One upload's steps: download, verdict, receipt, clear. Each can be repeated, so a pass that dies anywhere is finished by the next.</summary>
internal sealed class Pickup(
    SourceSettings source,
    SourceActivity activity,
    ReadAhead downloads,
    HeldDownloads held,
    UploadIntake intake,
    ChildIntake child,
    Receipts receipts,
    Clearing clearing,
    KeptFiles kept,
    TimeProvider clock,
    ILogger<Pickup> log
)
{
    private const int AttemptsInProcess = 3;

    /// <summary>False if the name holds a file that has yet to hold still. A connection that drops once is not held against it.</summary>
    public bool Take(Pass pass, Offer offer)
    {
        using var inHand = activity.Taking(offer.Entry.Name);
        try
        {
            return TakeOnce(pass, offer);
        }
        catch (FaultException e) when (e is DroppedConnectionException or { InnerException: DroppedConnectionException })
        {
            log.Retrying(source.Name, 0, e.Message);
            return TakeOnce(pass, offer);
        }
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

    /// <summary>The same bytes are a new upload once a checksum says something else of them than it did.</summary>
    private static bool IsSame(Pass pass, Offer offer, Upload known, Download download) =>
        known.Sha256 == download.Copy.Sha256
        && known.Is(offer.Entry.Length, offer.Entry.Modified)
        && (
            !known.IsFinished
            || !offer.Checksums.Any()
            || (download.Refusal is null)
                == (new FileLedger(pass.Session).Find(known.UploadID, 0) is not { } file || UploadIntake.RefusalOfTransfer(file) is null)
        );

    private bool TakeOnce(Pass pass, Offer offer)
    {
        var (entry, known) = (offer.Entry, pass.Uploads.InInbox(source.Name, offer.Entry.Name));
        if (Settle(pass, offer, known) is not { } upload)
        {
            return false;
        }

        pass.Uploads.Finish(upload);
        held.Release(entry);
        activity.Finished(entry.Name);
        return clearing.Clear(pass, offer, upload);
    }

    /// <summary>Gives the upload once each of its files has a verdict. Null if it has to wait.</summary>
    private Upload? Settle(Pass pass, Offer offer, Upload? known)
    {
        // Clearing reads the file again before it lets it go.
        if (offer.IsTaken(known) && source.AfterIntake != AfterIntake.Keep)
        {
            return known;
        }

        using var download = downloads.Fetch(pass.Inbox, offer, known);
        if (download is null)
        {
            return null;
        }

        var upload = known is not null && IsSame(pass, offer, known, download) ? known : Replace(pass, known, offer.Entry, download);
        if (!upload.IsFinished)
        {
            Deliver(pass, offer, upload, download);
        }

        var next = kept.NextReading(upload, isFirst: !upload.IsFinished);
        return upload with { ChecksumStamp = Checksums.StampOf(offer), RereadDateTime = next };
    }

    private void Deliver(Pass pass, Offer offer, Upload upload, Download download)
    {
        pass.Uploads.Attempt(upload);
        var delivery = new Delivery(source, upload, download.Copy)
        {
            WantsReceipts = true,
            Refusal = download.Refusal,
            TakeInChild = upload.Attempts < AttemptsInProcess ? null : first => child.Run(upload, first, pass.Session.Cancellation),
            GiveUp = pass.Vanished.Contains(offer.Entry) ? fault => GiveUp(offer.Entry, fault) : null,
        };
        downloads.Start(pass.Inbox, pass.Next);
        try
        {
            foreach (var file in intake.Take(pass.Session, delivery))
            {
                activity.Settled(file);
                downloads.Wait();
                receipts.Write(pass.Session, pass.Inbox, file);
            }
        }
        finally
        {
            downloads.Wait();
        }
    }

    /// <summary>Ours is the only copy, so it goes where an operator can see it, retry it or discard it.</summary>
    private RefusalException GiveUp(InboxEntry entry, Exception fault)
    {
        log.GivenUp(FaultClassifier.BugIn(fault), source.Name, entry.Name, fault.Message);
        return new(
            DiagnosticCode.NotTaken,
            "The file could not be loaded, for a cause that the worker's log gives, and has since left the inbox. "
                + "The operator can retry it."
        );
    }

    private Upload Replace(Pass pass, Upload? earlier, InboxEntry entry, Download download)
    {
        if (earlier is not null)
        {
            pass.Uploads.LeftInbox(earlier);
        }

        return Upload.Of(source.Name, entry.Name, download.Copy, clock.Now()) with
        {
            ModifiedDateTime = entry.Modified,
            ListedBytes = entry.Length == download.Copy.Length ? null : entry.Length,
        };
    }
}
