namespace Pnwsgd.Core.Checks.Streams;

/// <summary>A rule over one stream's readings.</summary>
/// <param name="Name">The check's stable name.</param>
/// <param name="Find">A pure function.</param>
/// <param name="Reach">How many readings away a change can make or mend a finding. Zero for a check that judges each UTC day by itself.</param>
internal sealed record SeriesCheck(string Name, Func<Series, Thresholds, IEnumerable<Stretch>> Find, int Reach = 1)
{
    /// <summary>How many readings on each side of a window must be read with it: those within reach, and theirs.</summary>
    public const int Neighbours = 2 * Cadence.Neighbours;

    public static readonly IReadOnlyList<SeriesCheck> All =
    [
        Gap.Check,
        Overlap.Check,
        UnitMismatch.Check,
        UnitChange.Check,
        DurationMismatch.Check,
        Spike.Check,
        FlatLine.Check,
        MissedReadings.Check,
        OutsideServicePeriod.Check,
    ];

    /// <summary>How much time around a window must be read with it.</summary>
    public static TimeSpan Margin(Thresholds thresholds) => thresholds.FlatLine;

    /// <summary>Revises the book for some whole days.</summary>
    /// <param name="checks">Those to run.</param>
    /// <param name="book">Takes the findings.</param>
    /// <param name="series">The days' readings, with their margin and neighbours.</param>
    /// <param name="days">The days to judge.</param>
    /// <param name="thresholds">The settings.</param>
    public static void Judge(IReadOnlyList<SeriesCheck> checks, FindingBook book, Series series, Period days, Thresholds thresholds)
    {
        var (readings, margin) = (series.Readings, days.Widened(Margin(thresholds)));
        var (first, end) = (0, readings.Count);
        while (first < readings.Count && readings[first].Start < days.From)
        {
            first++;
        }

        while (end > first && readings[end - 1].Start > days.To)
        {
            end--;
        }

        // With fewer neighbours than were asked for, the stream begins or ends here, and nothing lies beyond.
        var seen = new Period(
            first <= Neighbours ? Period.Always.From
                : readings[0].Start < margin.From ? readings[0].Start
                : margin.From,
            readings.Count - end <= Neighbours ? Period.Always.To
                : readings[^1].End > margin.To ? readings[^1].End
                : margin.To
        );
        Cadence.Learn(series);
        foreach (var check in checks)
        {
            if (check.Reach == 0)
            {
                book.ReplaceDays(check.Name, series.Stream, days, check.Find(series with { Readings = readings[first..end] }, thresholds));
                continue;
            }

            var judged = new Period(
                first < check.Reach ? Period.Always.From : readings[first - check.Reach].Start,
                readings.Count - end < check.Reach ? Period.Always.To : readings[end + check.Reach - 1].End
            );
            book.Revise(check.Name, series.Stream, judged, seen, check.Find(series, thresholds));
        }
    }
}
