using System.Security.Cryptography;
using System.Text;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;

namespace Pnwsgd.Loader.Reports;

/// <summary>
/// Puts a notice in a source's receipts, and leaves alone each file that is still as it was put there. That is told from a stamp in
/// notices/ and not by reading it back, because a mailbox removes what is read.
/// </summary>
internal sealed class NoticeFiles(OpenInbox openInbox, DataDirectory data, Spool spool)
{
    /// <summary>Gives whether anything changed.</summary>
    /// <param name="source">Whose receipts.</param>
    /// <param name="notice">What it is told.</param>
    /// <param name="mayBeFirst">Otherwise a source that has no notice gets none.</param>
    /// <param name="stop">Ends the work.</param>
    public bool Write(SourceSettings source, Notice notice, bool mayBeFirst, CancellationToken stop)
    {
        // Sources that share an inbox share its receipts' folder, so each has a folder of its own in that.
        var isLocal = source.Receipts == ReceiptPlace.Local;
        using var inbox = openInbox(isLocal ? new(source.Name, data.Root) : source, stop);
        var folder = SentPath.Join(IInbox.Receipts, isLocal || source.SharesInbox ? source.Name : "");
        var files = notice.Files().ConvertAll(file => (Path: SentPath.Join(folder, file.Name), file.Content));
        if (!mayBeFirst && !files.Exists(file => inbox.Has(file.Path)))
        {
            return false;
        }

        var record = Path.Combine(data.Folder("notices"), SafeName.Of(source.Name));
        var (known, wanted) = (File.Exists(record) ? File.ReadAllLines(record) : [], files.FindAll(file => file.Content is not null));
        var stale = wanted.FindAll(file => !known.Contains(StampOf(inbox, file.Path, file.Content!)));
        var needless = files.FindAll(file => file.Content is null && inbox.Has(file.Path));
        stale.ForEach(file => inbox.Put(file.Path, file.Content!));
        needless.ForEach(file => inbox.Delete(file.Path));
        if (stale.Count > 0)
        {
            var stamps = string.Join('\n', wanted.Select(file => StampOf(inbox, file.Path, file.Content!)));
            spool.Publish(record, stream => stream.Write(Encoding.UTF8.GetBytes(stamps)));
        }

        return stale.Count + needless.Count > 0;
    }

    /// <summary>The content, with the size and time that the folder shows. Null if it shows none, or may not be listed.</summary>
    private static string? StampOf(IInbox inbox, string path, byte[] content)
    {
        try
        {
            return inbox.Recheck(InboxEntry.NoFile(path)) is { } entry
                ? FormattableString.Invariant($"{Convert.ToHexStringLower(SHA256.HashData(content))} {entry.Length} {entry.Modified:O}")
                : null;
        }
        catch (FaultException e) when (e.Kind == FaultKind.File)
        {
            return null;
        }
    }
}
