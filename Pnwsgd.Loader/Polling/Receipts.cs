using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>Tells a sender what became of each file. A receipt stays due in the ledger until it has been written.</summary>
internal sealed class Receipts(Installation site, SourceSettings source, IInbox inbox, FileLedger ledger, Complaints complaints)
{
    // Past this the folder itself is the trouble, and the rest can wait for the next poll.
    private const int MostFailures = 10;

    private int _failures;

    public void WriteAllDue()
    {
        foreach (var fileId in ledger.ReceiptsDue(source.Name).TakeWhile(_ => _failures < MostFailures))
        {
            Write(ledger.Find(fileId)!);
        }
    }

    public void Write(LedgerEntry file)
    {
        if (!file.ReceiptDue)
        {
            return;
        }

        try
        {
            foreach (var (name, content) in ReceiptFiles.For(file))
            {
                Put(name, content);
            }
        }
        catch (InboxException e) when (e.Fault == InboxFault.Entry)
        {
            _failures++;
            var title = FileReport.Of(file).Title();
            if (complaints.Add($"receipt {title}", e.Message))
            {
                site.Log.ReceiptFailed(source.Name, title, e.Message);
            }

            return;
        }

        ledger.ReceiptWritten(file);
    }

    private void Put(string name, byte[] content)
    {
        if (source.AfterIntake == AfterIntake.Keep)
        {
            LocalInbox.WriteAtomically(
                Directory.CreateDirectory(Path.Combine(site.Folder(IInbox.Receipts), source.Name)).FullName,
                name,
                content
            );
        }
        else
        {
            inbox.WriteReceipt(name, content);
        }
    }
}
