using Pnwsgd.Loader.Inboxes;

namespace Pnwsgd.Loader.Polling;

/// <summary>Tells when a file's size and time have held still for long enough, by our own clock and never the server's.</summary>
internal sealed class SettleTracker(PollingSettings polling, TimeProvider clock)
{
    private Dictionary<InboxEntry, long> _firstSeen = [];

    /// <summary>Takes a listing. Files that are not in it are forgotten, and so start afresh if they come back.</summary>
    public void Observe(IEnumerable<InboxEntry> entries)
    {
        var now = clock.GetTimestamp();
        _firstSeen = entries.ToDictionary(entry => entry, entry => _firstSeen.GetValueOrDefault(entry, now));
        ObservedAt = now;
    }

    /// <summary>How much longer the file had to hold still at the last listing. Zero if it is ready.</summary>
    public TimeSpan Remaining(InboxEntry entry) =>
        polling.SettleTime - clock.GetElapsedTime(_firstSeen[entry], ObservedAt) is var remaining && remaining > TimeSpan.Zero
            ? remaining
            : TimeSpan.Zero;

    private long ObservedAt { get; set; }
}
