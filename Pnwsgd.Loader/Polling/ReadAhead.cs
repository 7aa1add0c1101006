using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>
/// Downloads the next small file while the one before it loads. Nothing else may use the inbox between <see cref="Start"/> and
/// <see cref="Wait"/>.
/// </summary>
internal sealed class ReadAhead(Downloads downloads)
{
    // A larger one would keep the receipt of the file before it waiting.
    private const int MostBytes = 1 << 20;

    private (Offer Offer, Task<Download?> Fetching)? _ahead;

    /// <param name="inbox">Is in use until the wait.</param>
    /// <param name="next">A file that the ledger does not know, if one is next.</param>
    public void Start(IInbox inbox, Offer? next)
    {
        if (_ahead is null && next is { Entry.Length: > 0 and <= MostBytes })
        {
            _ahead = (next, Task.Run(() => downloads.Fetch(inbox, next, null)));
        }
    }

    public void Wait() => Task.WaitAny(_ahead?.Fetching ?? Task.CompletedTask);

    /// <summary>As <see cref="Downloads.Fetch"/>. A fault in reading ahead is thrown here, in its own file's turn.</summary>
    public Download? Fetch(IInbox inbox, Offer offer, Upload? known)
    {
        if (_ahead is not var (early, fetching) || !ReferenceEquals(early, offer))
        {
            return downloads.Fetch(inbox, offer, known);
        }

        _ahead = null;
        return fetching.GetAwaiter().GetResult();
    }

    /// <summary>Call at the end of a pass. What was read and not taken stays held for the next.</summary>
    public void Close()
    {
        Wait();
        (_ahead?.Fetching is { IsCompletedSuccessfully: true } fetched ? fetched.Result : null)?.Dispose();
        _ahead = null;
    }
}
