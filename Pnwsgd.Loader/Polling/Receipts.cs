using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>Tells a sender what became of each file. A receipt stays due in the ledger until it has been written.</summary>
internal sealed class Receipts(
    SourceSettings source,
    IEnumerable<IReceiptFormat> formats,
    DataDirectory data,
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
            foreach (var (name, content) in formats.Reverse().Select(format => format.For(file)).First(files => files is not null)!)
            {
                Put(inbox, name, content);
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

    private void Put(IInbox inbox, string name, byte[] content)
    {
        if (source.AfterIntake == AfterIntake.Keep)
        {
            var folder = Directory.CreateDirectory(Path.Combine(data.Folder(IInbox.Receipts), source.Name));
            SharedFolder.WriteAtomically(folder.FullName, name, content);
        }
        else
        {
            inbox.WriteReceipt(name, content);
        }
    }
}
