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
        series.Readings is [.., var last] && Cadence.Around(series.Readings, series.Readings.Count - 1) is { } cadence && cadence.NextAfter(last) is { } due
            ? new StreamEnd(series.Stream, last.Start, due, cadence)
            : null;

    public static IEnumerable<Finding> Find(IReadOnlyList<StreamEnd> streams, DateTime now, Thresholds thresholds)
    {
        // A monthly reading that was sent early says nothing about how far the others should be.
        var horizon = streams.Select(s => s.Cadence.Step <= TimeSpan.FromDays(1) ? s.Due : s.LastStart).Select(end => end < now ? end : now).DefaultIfEmpty().Max();
        return streams.SelectMany(stream => stream.Facts
            .InService(new Stretch(stream.Due, horizon, $"The stream has stopped, while the utility's others go on. It usually has a reading every {stream.Cadence}."))
            .Where(silence => silence.To - silence.From >= thresholds.SilentStream && silence.To - silence.From >= 2 * stream.Cadence.Step)
            .OrderBy(silence => silence.From)
            .Take(1)
            .Select(silence => new Finding { Check = Name, Utility = stream.Facts.Utility, Subject = stream.Facts.Id, From = silence.From, To = silence.To, Message = silence.Message }));
    }
}

/// <summary>A stream's last reading, and when the next was due.</summary>
internal sealed record StreamEnd(StreamFacts Facts, DateTime LastStart, DateTime Due, Cadence Cadence);
