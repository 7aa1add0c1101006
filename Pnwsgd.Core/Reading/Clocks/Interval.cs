namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>A row's start and end in UTC ticks. They are equal for a row with one time.</summary>
internal readonly record struct Interval(long Start, long End)
{
    public Interval(DateTime start, DateTime end)
        : this(start.Ticks, end.Ticks) { }

    public long Length => End - Start;

    /// <summary>With time running backwards, so that rows that come newest first can be judged like the others.</summary>
    public Interval Mirrored() => new(-End, -Start);
}
