namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>A change of a zone's clocks, in ticks.</summary>
/// <param name="At">The instant, in UTC.</param>
/// <param name="Before">The old clock's offset.</param>
/// <param name="After">The new clock's.</param>
internal readonly record struct ClockChange(long At, long Before, long After)
{
    /// <summary>What the clock shows when the hour that it skips or repeats begins.</summary>
    public long Low => At + Math.Min(Before, After);

    /// <summary>What it shows when that hour ends.</summary>
    public long High => At + Math.Max(Before, After);

    public long Shift => High - Low;

    public bool GoesBack => After < Before;
}
