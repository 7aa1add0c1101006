using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>
/// Finds files in processed/ that are not what was taken: the sender's open file went on growing under its new name, or one of the same
/// size and time took its place before it was moved. Back in the inbox, the worker takes such a file as a correction.
/// </summary>
internal sealed class ProcessedFiles(UploadLedger uploads, SourceSettings source, IInbox inbox)
{
    public void TakeBackChanged()
    {
        var taken = uploads.Processed(source.Name);
        foreach (var file in taken.Keys.Select(SentPath.Folder).Distinct().SelectMany(In))
        {
            if (
                taken.GetValueOrDefault(file.Name[(IInbox.Processed.Length + 1)..]) is { } upload
                && (HasGrown(file, upload) || IsTwin(file, upload))
            )
            {
                uploads.Grew(upload, file.Length);

                // A newer upload of the name, waiting or taken, already replaces this one.
                if (
                    inbox.Recheck(InboxEntry.NoFile(upload.Name)) is null
                    && !taken.Values.Any(other => other.Name == upload.Name && other.ReceivedDateTime > upload.ReceivedDateTime)
                )
                {
                    inbox.Move(file.Name, upload.Name);
                }
            }
        }
    }

    private static bool HasGrown(InboxEntry file, Upload upload) => file.Length > Math.Max(upload.Bytes, upload.ListedBytes ?? 0);

    /// <summary>Each file is read once. One that the server does not give from there is taken to be the same.</summary>
    private bool IsTwin(InboxEntry file, Upload upload)
    {
        if (upload.RereadDateTime is null)
        {
            return false;
        }

        try
        {
            using var hashed = new HashedWrites(_ => { });
            inbox.Download(file, new ObservedWrites(Stream.Null, hashed.Write));
            if (hashed.Complete() != upload.Sha256)
            {
                return true;
            }
        }
        catch (FaultException e) when (e.Kind == FaultKind.File)
        {
            // It is there to be looked at, and nothing has shown it to be another.
        }

        uploads.Finish(upload with { RereadDateTime = null });
        return false;
    }

    /// <summary>A sender may have tidied the folder away.</summary>
    private List<InboxEntry> In(string folder)
    {
        var path = SentPath.Join(IInbox.Processed, folder);
        try
        {
            return inbox.List(path, _ => true).Files;
        }
        catch (FaultException e) when (e.Kind == FaultKind.File && !inbox.Has(path))
        {
            return [];
        }
    }
}
