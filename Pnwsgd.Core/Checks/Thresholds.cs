namespace Pnwsgd.Core.Checks;

/// <summary>When each check speaks. Each has a setting of the same name under Reconciliation.</summary>
internal sealed record Thresholds
{
    /// <summary>How old a file in an inbox may be. Default 6 hours.</summary>
    public TimeSpan StuckInInbox { get; init; } = TimeSpan.FromHours(6);

    /// <summary>How long a file may lie in the quarantine. Default 3 days.</summary>
    public TimeSpan AgingQuarantine { get; init; } = TimeSpan.FromDays(3);

    /// <summary>How long a utility may send nothing. Default 2 days.</summary>
    public TimeSpan SilentUtility { get; init; } = TimeSpan.FromDays(2);

    /// <summary>How long a request may wait for its response. Default 6 hours.</summary>
    public TimeSpan UnansweredRequest { get; init; } = TimeSpan.FromHours(6);

    /// <summary>How far a stream may lag behind its utility's others, if that is also two of its intervals. Default 1 day.</summary>
    public TimeSpan SilentStream { get; init; } = TimeSpan.FromDays(1);

    /// <summary>The shortest gap that is reported. Default zero.</summary>
    public TimeSpan Gap { get; init; }

    /// <summary>By what percentage a day's highest value may exceed its third highest. Default 180.</summary>
    public long SpikePercent { get; init; } = 180;

    /// <summary>How long a value may stay exactly the same. Default 1 day.</summary>
    public TimeSpan FlatLine { get; init; } = TimeSpan.FromDays(1);

    /// <summary>How many missed readings in a row are reported, from 1 to 12. Default 1.</summary>
    public long MissedReadings { get; init; } = 1;
}
