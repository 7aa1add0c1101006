using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>Takes an upload that has its verdict out of the inbox, with its checksums and markers, unless it is to be kept.</summary>
internal sealed class Clearing(SourceSettings source, Downloads downloads)
{
    /// <summary>False if the name now holds another file, which is a new upload and stays.</summary>
    /// <remarks>
    /// The side files go first, because a file that is known to be finished needs none, and one that was left would mislead.
    /// </remarks>
    /// <exception cref="NotClearedException">The inbox would not let it go.</exception>
    public bool Clear(Pass pass, Offer offer, Upload upload)
    {
        var (inbox, entry) = (pass.Inbox, offer.Entry);
        try
        {
            if (source.AfterIntake == AfterIntake.Keep)
            {
                if (inbox.Recheck(entry) is null)
                {
                    pass.Uploads.LeftInbox(upload);
                }

                return true;
            }

            var isReplaced = IsReplaced(inbox, offer, upload);
            if (!isReplaced)
            {
                pass.Survey.LeavingWith(offer).ForEach(side => Remove(inbox, side, Target(inbox, side, upload)));
                var target = Target(inbox, entry, upload);
                pass.Uploads.Finish(upload with { ProcessedName = target });
                isReplaced = !Remove(inbox, entry, target);
            }

            if (isReplaced)
            {
                pass.Uploads.Finish(upload with { ProcessedName = null });
            }

            pass.Uploads.LeftInbox(upload);
            return !isReplaced;
        }
        catch (FaultException e) when (e.Kind == FaultKind.File)
        {
            pass.Uploads.Finish(upload with { ProcessedName = null });
            throw new NotClearedException(e);
        }
    }

    /// <summary>False if the file has changed since it was listed.</summary>
    private static bool Remove(IInbox inbox, InboxEntry entry, string? target)
    {
        if (inbox.Recheck(entry) is var now && now != entry)
        {
            return now is null;
        }

        if (target is null)
        {
            inbox.Delete(entry.Name);
        }
        else
        {
            inbox.Move(entry.Name, SentPath.Join(IInbox.Processed, target));
        }

        return true;
    }

    /// <summary>
    /// Only its bytes tell a file from one of the same size and time. A file that was read just now and is to be moved is spared that
    /// second download: a twin is safe in processed/, where the reconciliation looks for it.
    /// </summary>
    private bool IsReplaced(IInbox inbox, Offer offer, Upload upload)
    {
        var isReadAgain = source.AfterIntake == AfterIntake.Delete || upload.IsFinished;
        return (isReadAgain || offer.Sides.Count > 0)
            && inbox.Recheck(offer.Entry) is { } now
            && (now != offer.Entry || (isReadAgain && downloads.IsReplaced(inbox, offer, upload)));
    }

    /// <summary>Its path in processed/, where it replaces no other. Null if it is to be deleted.</summary>
    private string? Target(IInbox inbox, InboxEntry entry, Upload upload) =>
        source.AfterIntake == AfterIntake.Delete ? null
        : !inbox.Has(SentPath.Join(IInbox.Processed, entry.Name)) ? entry.Name
        : SentPath.Join(SentPath.Folder(entry.Name), SafeName.Distinguished(SentPath.Name(entry.Name), upload.UploadID[^8..]));
}

internal sealed class NotClearedException(FaultException cause) : FaultException(cause.Kind, cause.Message, cause);
