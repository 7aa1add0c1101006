namespace Pnwsgd.Core.Checks.Streams;

/// <summary>
/// A regular stream that has stopped while its utility's other streams go on. It is measured against them and not
/// against the clock, so old data raises nothing, and a utility that stops altogether is one finding and not thousands.
/// </summary>
internal static class SilentStream
{
    public const string Name = "silent-stream";

    /// <summary>Null for a stream that is not regular at its end.</summary>
    public static StreamEnd? EndOf(Series series) =>
        series.Readings is [.., var previous, var last]
        && (Cadence.Known(series, series.Readings.Count - 1) ?? Cadence.Around(series.Readings, series.Readings.Count - 1)) is { } cadence
        && cadence.NextAfter(last) is { } due
            ? new StreamEnd(
                series.Stream,
                last.Start,
                due,
                cadence,
                IsStray: (last.Start - previous.Start) / Cadence.Neighbours > cadence.Step
            )
            : null;

    /// <summary>
    /// How far a utility's regular streams have got, if it has any. A monthly reading that was sent early, or one with a mistyped year,
    /// says nothing about that.
    /// </summary>
    public static DateTime? HorizonOf(IReadOnlyList<StreamEnd> streams, DateTime now) =>
        streams
            .Where(stream => !stream.IsStray && stream.LastStart <= now)
            .Max(DateTime? (stream) => stream.Cadence.Step <= TimeSpan.FromDays(1) ? stream.Due : stream.LastStart);

    public static IEnumerable<Finding> Find(IReadOnlyList<StreamEnd> streams, DateTime now, Thresholds thresholds)
    {
        var horizon = HorizonOf(streams, now).GetValueOrDefault();
        return streams.SelectMany(stream =>
            stream
                .Facts.InService(
                    new Stretch(
                        stream.Due,
                        horizon,
                        $"The stream has stopped, while the utility's others go on. It usually has a reading every {stream.Cadence}."
                    )
                )
                .Where(silence =>
                    silence.To - silence.From >= thresholds.SilentStream && silence.To - silence.From >= 2 * stream.Cadence.Step
                )
                .Select(silence => new Finding
                {
                    Check = Name,
                    Utility = stream.Facts.Utility,
                    Subject = stream.Facts.Id,
                    From = silence.From,
                    To = silence.To,
                    Message = silence.Message,
                })
        );
    }
}

/// <summary>A stream's last reading, and when the next was due. A stray one comes long after the one before it.</summary>
internal sealed record StreamEnd(StreamFacts Facts, DateTime LastStart, DateTime Due, Cadence Cadence, bool IsStray);
