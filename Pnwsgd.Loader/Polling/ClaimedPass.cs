using System.Data.Common;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>A pass on new connections, if no other worker holds the source. How it went is recorded for other processes.</summary>
internal sealed class ClaimedPass(
    SourceSettings source,
    SourceActivity activity,
    InboxPass pass,
    Bookkeeper books,
    OpenInbox openInbox,
    Spool spool,
    Secrets secrets,
    TimeProvider clock
)
{
    public PollResult Run(CancellationToken stop)
    {
        activity.PollStarted();
        using var session = books.Open(stop);
        if (!session.TryClaim($"source {source.Name.ToUpperInvariant()}"))
        {
            return new PollResult { IsClaimedElsewhere = true };
        }

        var polls = new PollLedger(session);
        try
        {
            spool.Sweep();
            using var inbox = openInbox(source, stop);
            var result = pass.Run(session, inbox);
            polls.Record(source.Name, clock.Now(), result.Fault is { } fault ? secrets.Redact(fault) : null);
            return result;
        }
        catch (Exception e) when (FaultClassifier.IsOutage(e) && e is not DbException)
        {
            try
            {
                polls.Record(source.Name, null, secrets.Redact(e.Message));
            }
            catch (DbException)
            {
                // A full disk stops this too. The first fault is the one to report.
            }

            throw;
        }
    }
}
