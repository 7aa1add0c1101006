namespace Pnwsgd.Core.Checks.Streams;

/// <summary>Readings whose IntervalDuration is not the time from their start to their end.</summary>
internal static class DurationMismatch
{
    public static readonly SeriesCheck Check = new("duration-mismatch", (series, _) =>
        series.RunsWhere(
            reading => !reading.Kind.Duration.Spans(reading.Start, reading.End) && !IsLocalCalendar(reading),
            reading => $"IntervalDuration is {reading.Kind.DurationText}, which is not the time from start to end."
        )
    );

    /// <summary>A local day or month is an hour shorter or longer when the clocks change.</summary>
    private static bool IsLocalCalendar(Measurement reading) =>
        !reading.Kind.DurationText.Contains('T', StringComparison.Ordinal)
        && new Period(reading.End, reading.End).Widened(TimeSpan.FromHours(1)) is var end
        && (reading.Kind.Duration.Spans(reading.Start, end.From) || reading.Kind.Duration.Spans(reading.Start, end.To));
}
