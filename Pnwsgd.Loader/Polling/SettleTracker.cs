using Pnwsgd.Loader.Inboxes;

namespace Pnwsgd.Loader.Polling;

/// <summary>Tells when a file has held still for long enough, by our own clock and never the server's.</summary>
internal sealed class SettleTracker(PollingSettings polling, TimeProvider clock)
{
    private Dictionary<InboxEntry, (long Since, string? Content)> _seen = [];
    private long _observed;

    /// <summary>Takes a listing. Files that are not in it are forgotten, and so start afresh if they come back.</summary>
    public void Observe(IEnumerable<InboxEntry> entries)
    {
        _observed = clock.GetTimestamp();
        _seen = entries.Distinct().ToDictionary(entry => entry, entry => _seen.GetValueOrDefault(entry, (_observed, null)));
    }

    /// <summary>How much longer its size and time had to hold still at the last listing. Zero or less if it is ready.</summary>
    public TimeSpan Remaining(InboxEntry entry) => polling.SettleTime - clock.GetElapsedTime(_seen[entry].Since, _observed);

    /// <summary>
    /// For a file whose listing cannot be believed: whether it had this content last time. If not, its wait starts again.
    /// </summary>
    public bool HasHeld(InboxEntry entry, string content)
    {
        if (_seen.GetValueOrDefault(entry).Content == content)
        {
            return true;
        }

        _seen[entry] = (clock.GetTimestamp(), content);
        return false;
    }
}
