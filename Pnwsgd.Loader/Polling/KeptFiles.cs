using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>
/// Notices a kept file that was replaced by one of the same size and time. Each is read again at the next poll, when a replacement is
/// likeliest, and then ever more seldom. A poll spends about a second on that.
/// </summary>
internal sealed class KeptFiles(Downloads downloads, TimeProvider clock)
{
    private const int Growth = 7;
    private const double LongestWaitSeconds = 7 * TimeSpan.SecondsPerDay;

    // Reading one file again and again takes no more of the line than this, on average.
    private const double BytesPerSecond = 100_000;

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(1);

    /// <summary>
    /// When a file that was read just now is next due. One with a wrong size has had to show the same bytes twice already.
    /// </summary>
    public DateTime NextReading(Upload upload, bool isFirst = false)
    {
        var age = isFirst ? 0 : (clock.Now() - upload.ReceivedDateTime).TotalSeconds;
        var wait = upload.ListedBytes is null ? Math.Max(Growth * age, upload.Bytes / BytesPerSecond) : LongestWaitSeconds;
        return UtcTime.Cut(clock.Now().AddSeconds(Math.Min(wait, LongestWaitSeconds)));
    }

    /// <summary>
    /// Reads those that are due, the longest overdue first. One that has other bytes now is forgotten, and so is new again.
    /// </summary>
    public void Reread(Pass pass, IEnumerable<Offer> kept, Dictionary<string, Upload> known)
    {
        var (now, started) = (clock.Now(), clock.GetTimestamp());
        var due = kept.Select(offer => (Offer: offer, Upload: known[offer.Entry.Name]))
            .Where(file => !(file.Upload.RereadDateTime > now))
            .OrderBy(file => (file.Upload.RereadDateTime, now - file.Upload.ReceivedDateTime));
        foreach (var (offer, upload) in due.TakeWhile(_ => clock.GetElapsedTime(started) < Budget))
        {
            if (IsReplaced(pass.Inbox, offer, upload))
            {
                pass.Uploads.LeftInbox(upload);
                known.Remove(upload.Name);
            }
            else
            {
                pass.Uploads.Finish(upload with { RereadDateTime = NextReading(upload) });
            }
        }
    }

    private bool IsReplaced(IInbox inbox, Offer offer, Upload upload)
    {
        try
        {
            return downloads.IsReplaced(inbox, offer, upload);
        }
        catch (FaultException e) when (e.Kind == FaultKind.File)
        {
            // The bytes were others, and then could not be judged. Taking the file meets that fault again, and reports it.
            return true;
        }
    }
}
