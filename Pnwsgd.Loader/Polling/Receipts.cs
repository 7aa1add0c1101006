using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Part = (string Name, byte[] Content);

namespace Pnwsgd.Loader.Polling;

/// <summary>Tells a sender what became of each file. A receipt stays due in the ledger until it has been written.</summary>
internal sealed class Receipts(
    SourceSettings source,
    IEnumerable<IReceiptFormat> formats,
    DataDirectory data,
    OpenInbox openInbox,
    FaultClassifier faults,
    ILogger<Receipts> log
)
{
    // Past this the folder itself is the trouble, and the rest can wait for the next poll.
    private const int MostFailures = 10;

    private readonly Dictionary<long, string> _logged = [];
    private int _failures;

    public void WriteAllDue(StoreSession session, IInbox inbox)
    {
        (var ledger, _failures) = (new FileLedger(session), 0);
        foreach (var fileId in ledger.ReceiptsDue(source.Name).TakeWhile(_ => _failures < MostFailures))
        {
            Write(session, inbox, ledger.Find(fileId)!);
        }
    }

    public void Write(StoreSession session, IInbox inbox, LedgerEntry file)
    {
        if (!file.ReceiptDue)
        {
            return;
        }

        try
        {
            // A name's receipt tells of its latest upload. That of a zip which was refused whole would outlive the mended zip's.
            var namesakes = new FileLedger(session).UploadedAs(file);
            if (IsLatest(file, namesakes))
            {
                var refusedWhole = namesakes.FindLast(other => file.Entry > 0 && other.Entry == 0 && other.UploadID != file.UploadID);
                var outdated = refusedWhole?.FileID < file.FileID ? FilesFor(refusedWhole) : [];
                var receipt = FilesFor(file);
                Change(inbox, file, outdated.ExceptBy(receipt.Select(part => part.Name), part => part.Name), receipt);
            }

            new FileLedger(session).ReceiptWritten(file);
            _logged.Remove(file.FileID);
        }
        catch (Exception e) when (faults.KindOf(e) == FaultKind.File)
        {
            _failures++;
            if (_logged.GetValueOrDefault(file.FileID) != e.Message)
            {
                log.ReceiptFailed(source.Name, FileReport.Of(file).Title(), _logged[file.FileID] = e.Message);
            }
        }
    }

    /// <summary>Takes the file's receipt away, unless a later upload's has replaced it.</summary>
    public void Remove(StoreSession session, IInbox inbox, LedgerEntry file)
    {
        if (IsLatest(file, new FileLedger(session).UploadedAs(file)))
        {
            Change(inbox, file, FilesFor(file), []);
        }
    }

    private static bool IsLatest(LedgerEntry file, List<LedgerEntry> namesakes) =>
        !namesakes.Exists(other => other.FileID > file.FileID && other.UploadID != file.UploadID);

    private IReadOnlyList<Part> FilesFor(LedgerEntry file) =>
        formats.Reverse().Select(format => format.For(file)).First(files => files is not null)!;

    /// <summary>A receipt lies as deep in the receipts' folder as its upload did in the inbox.</summary>
    private void Change(IInbox inbox, LedgerEntry file, IEnumerable<Part> removed, IReadOnlyList<Part> written)
    {
        if (source.Receipts == ReceiptPlace.Off)
        {
            return;
        }

        using var local = source.Receipts == ReceiptPlace.Local ? openInbox(new(source.Name, data.Root), CancellationToken.None) : null;
        var folder = SentPath.Join(IInbox.Receipts, local is null ? "" : source.Name, SentPath.SafeFolder(file.UploadName));
        removed.ToList().ForEach(part => (local ?? inbox).Delete(SentPath.Join(folder, part.Name)));
        if (written.Count > 0)
        {
            (local ?? inbox).PutAll([.. written.Select(part => (SentPath.Join(folder, part.Name), part.Content))]);
        }
    }
}
