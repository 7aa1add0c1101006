using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>A reading's start and end in ticks, as a local clock shows them.</summary>
internal readonly record struct ClockSpan(long Start, long End, Written Written)
{
    /// <summary>The time that the reading is placed by.</summary>
    public long Stamp => Written == Written.End ? End : Start;

    public long Length => End - Start;
}

/// <summary>Which times the file gives. One that it does not give is the other plus or minus time that really passed.</summary>
internal enum Written : byte
{
    Start,
    End,
    Both,
}

/// <summary>Where one stream's rows have got to on the clock.</summary>
internal sealed class ClockTrack
{
    public long? Stamp { get; set; }

    /// <summary>The last row had the time of the one before it.</summary>
    public bool IsRepeating { get; set; }

    /// <summary>Null unless the last row was at a change of the clocks.</summary>
    public ChangeRun? Run { get; set; }
}

/// <summary>Rows of one stream that follow each other in the file, within the hour that a change skips or repeats.</summary>
/// <param name="Change">The change.</param>
/// <param name="Before">The time of the stream's row before them, if it has one.</param>
/// <param name="FollowsRepeat">That row was written twice.</param>
internal sealed record ChangeRun(ClockChange Change, long? Before, bool FollowsRepeat)
{
    public List<HeldReading> Rows { get; } = [];

    /// <summary>The time of the stream's row after them, if it has one.</summary>
    public long? After { get; set; }
}

internal readonly record struct HeldReading(Channel Channel, ClockSpan Span, MeterValue Reading);
