namespace Pnwsgd.Loader.Polling;

/// <summary>What a poll left undone.</summary>
internal sealed record PollResult
{
    /// <summary>The files that have not held still for long enough, and how much longer each must.</summary>
    public Dictionary<string, TimeSpan> Unsettled { get; } = [];

    /// <summary>Why the poll, or some files in it, failed.</summary>
    public string? Fault { get; init; }

    public bool IsClaimedElsewhere { get; init; }
}
