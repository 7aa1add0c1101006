namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>A time as a file gives it. Unless it is an instant, it is what a clock showed, and is not yet in UTC.</summary>
internal readonly record struct WrittenTime(DateTime Time, TimeForm Form)
{
    public bool IsLocal => Form != TimeForm.Instant;

    public bool IsLocalMidnight => IsLocal && Time.TimeOfDay == TimeSpan.Zero;

    public WrittenTime AsDate() => this with { Form = TimeForm.Date };

    public override string ToString() => IsLocal ? Time.Iso()[..^1] : Time.Iso();
}

internal enum TimeForm : byte
{
    /// <summary>With Z or an offset.</summary>
    Instant,
    Clock,

    /// <summary>With no time of day, so the first instant of that day.</summary>
    Date,
}
