using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Purging;

/// <summary>Replaces a purged file's receipt at once, since the old one may quote it and no worker may be running.</summary>
internal sealed class PurgedReceipts(SourceList sources, OpenInbox openInbox, Func<SourceSettings, Receipts> receiptsOf, Secrets secrets)
{
    /// <summary>Removes the old receipt, purges, and writes the new one. Gives what is left if the inbox could not be reached.</summary>
    /// <param name="session">Outside a transaction.</param>
    /// <param name="file">As it is before the purge, which takes away what the old receipt's name follows from.</param>
    /// <param name="purge">Runs in any case.</param>
    public string? Around(StoreSession session, LedgerEntry file, Func<LedgerEntry> purge)
    {
        if (file is { Outcome: Outcomes.Purged, ReceiptDue: false })
        {
            return null;
        }

        var fault = Try(session, file, (receipts, inbox) => receipts.Remove(session, inbox, file));
        var purged = purge();
        var due = purged with { Envelope = file.Envelope, ReceiptDue = true };
        return (fault ?? Try(session, file, (receipts, inbox) => receipts.Write(session, inbox, due))) is { } cause
            ? $"The receipt of {file.UploadName} in the inbox of {file.Source}, so remove it by hand. {secrets.Redact(cause)}"
            : null;
    }

    private string? Try(StoreSession session, LedgerEntry file, Action<Receipts, IInbox> work)
    {
        if (!Corrections.CameFromInbox(session, file))
        {
            return null;
        }

        try
        {
            var source = sources.Named(file.Source);
            using var inbox = openInbox(source, session.Cancellation);
            work(receiptsOf(source), inbox);
            return null;
        }
        catch (Exception e) when (e is FaultException or UsageException)
        {
            return e.Message;
        }
    }
}
