using System.Text;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Disk;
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

        var report = FileReport.Of(file);
        var name = SafeName.Of(file.Entry > 0 ? $"{file.UploadName}_{file.FileName}" : file.FileName);
        try
        {
            Put($"{name}.receipt.txt", report.ToText());
            Put($"{name}.receipt.json", report.ToJson(indented: true));
        }
        catch (InboxException e) when (e.Fault == InboxFault.Entry)
        {
            _failures++;
            if (complaints.Add($"receipt {name}", e.Message))
            {
                site.Log.ReceiptFailed(source.Name, report.Title(), e.Message);
            }

            return;
        }

        ledger.ReceiptWritten(file);
    }

    private void Put(string name, string text)
    {
        if (source.AfterIntake == AfterIntake.Keep)
        {
            LocalInbox.WriteAtomically(Directory.CreateDirectory(Path.Combine(site.Folder(IInbox.Receipts), source.Name)).FullName, name, Encoding.UTF8.GetBytes(text));
        }
        else
        {
            inbox.WriteReceipt(name, Encoding.UTF8.GetBytes(text));
        }
    }
}
