using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>What one poller is doing. Only the poller's thread writes, and any thread may read <see cref="State"/>.</summary>
internal sealed class SourceActivity(SourceSettings source, TimeProvider clock)
{
    private readonly HashSet<(string Upload, long FileID)> _settled = [];
    private volatile SourceState _state = new();
    private HashSet<string> _waiting = [];
    private bool _hasReachedFile;
    private long _fileStarted;

    /// <summary>A file has its verdict, after so long.</summary>
    public event Action<LedgerEntry, TimeSpan>? FileSettled;

    public string Source => source.Name;

    public SourceState State => _state;

    public void PollStarted()
    {
        _hasReachedFile = false;
        _state = _state with { LastStep = clock.GetTimestamp() };
    }

    /// <summary>Takes the names in the inbox that have no verdict yet.</summary>
    public void Listed(IEnumerable<string> names)
    {
        _waiting = [.. names];
        _state = _state with { Backlog = _waiting.Count, IsClaimedElsewhere = false };
    }

    /// <remarks>
    /// After an outage the first poll can take hours, so reaching a file ends a fault that kept the last poll from all files.
    /// A fault that came with a file stands until a poll ends, or each new attempt at that file would hide it.
    /// </remarks>
    public IDisposable Taking(string name)
    {
        (_hasReachedFile, _fileStarted) = (true, clock.GetTimestamp());
        _state = _state with { InHand = name, Fault = _state.IsFaultWithFile ? _state.Fault : null };
        return new InHand(this);
    }

    public void Settled(LedgerEntry file)
    {
        var took = clock.GetElapsedTime(_fileStarted);
        _fileStarted = clock.GetTimestamp();

        // A zip that is taken up again after a fault goes over its settled files once more.
        if (_settled.Add((file.UploadName, file.FileID)))
        {
            FileSettled?.Invoke(file, took);
        }
    }

    public void Finished(string name)
    {
        _waiting.Remove(name);
        _settled.RemoveWhere(file => file.Upload == name);
        _state = _state with { Backlog = _waiting.Count };
    }

    public void PollEnded(PollResult result) =>
        _state = new SourceState
        {
            Fault = result.Fault,
            IsFaultWithFile = _hasReachedFile || (_state.IsFaultWithFile && result.Fault == _state.Fault),
            IsClaimedElsewhere = result.IsClaimedElsewhere,
            HasPolled = true,
            Backlog = result.IsClaimedElsewhere ? 0 : _state.Backlog,
        };

    private void PutDown() => _state = _state with { InHand = null, LastStep = clock.GetTimestamp() };

    private sealed class InHand(SourceActivity activity) : IDisposable
    {
        public void Dispose() => activity.PutDown();
    }
}

internal sealed record SourceState
{
    public bool HasPolled { get; init; }

    public bool IsClaimedElsewhere { get; init; }

    /// <summary>Why the last poll, or a file in it, failed. It may quote a secret.</summary>
    public string? Fault { get; init; }

    public bool IsFaultWithFile { get; init; }

    /// <summary>The upload that is being downloaded or loaded.</summary>
    public string? InHand { get; init; }

    /// <summary>The timestamp at which the running poll began or last put a file down. Null between polls.</summary>
    public long? LastStep { get; init; }

    public int Backlog { get; init; }
}
