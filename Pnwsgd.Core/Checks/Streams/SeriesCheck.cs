namespace Pnwsgd.Core.Checks.Streams;

/// <summary>A rule over one stream's readings.</summary>
/// <param name="Name">The check's stable name.</param>
/// <param name="Find">A pure function.</param>
/// <param name="IsDaily">It judges whole UTC days, and so cannot judge the readings around those that were asked for.</param>
internal sealed record SeriesCheck(string Name, Func<Series, Thresholds, IEnumerable<Stretch>> Find, bool IsDaily = false)
{
    public static readonly IReadOnlyList<SeriesCheck> All =
    [
        Gap.Check, Overlap.Check, UnitMismatch.Check, UnitChange.Check, DurationMismatch.Check,
        Spike.Check, FlatLine.Check, MissedReadings.Check, OutsideServicePeriod.Check,
    ];

    /// <summary>How much time around a window must be read with it, besides <see cref="Cadence.Neighbours"/> readings.</summary>
    public static TimeSpan Margin(Thresholds thresholds) => thresholds.FlatLine;

    /// <summary>Runs every check and revises the book for some whole days.</summary>
    /// <param name="book">Takes the findings.</param>
    /// <param name="series">The days' readings, and their margin.</param>
    /// <param name="days">The days to judge.</param>
    /// <param name="thresholds">The settings.</param>
    public static void Judge(FindingBook book, Series series, Period days, Thresholds thresholds)
    {
        // A change within the days can make or mend a finding as far out as the nearest reading on either side.
        var (readings, judged, seen) = (series.Readings, Period.Always, Period.Always);
        var margin = days.Widened(Margin(thresholds));
        var (before, after) = (-1, readings.Count);
        while (before + 1 < readings.Count && readings[before + 1].Start < days.From)
        {
            before++;
        }

        while (after > 0 && readings[after - 1].Start > days.To)
        {
            after--;
        }

        if (before >= 0)
        {
            (judged, seen) = (judged with { From = readings[before].Start }, seen with { From = readings[0].Start < margin.From ? readings[0].Start : margin.From });
        }

        if (after < readings.Count)
        {
            (judged, seen) = (judged with { To = readings[after].End }, seen with { To = readings[^1].End > margin.To ? readings[^1].End : margin.To });
        }

        var ownDays = series with { Readings = readings[(before + 1)..after] };
        foreach (var check in All)
        {
            if (check.IsDaily)
            {
                book.Revise(check.Name, series.Stream, days with { From = days.From.AddTicks(1) }, Period.Always, check.Find(ownDays, thresholds));
            }
            else
            {
                book.Revise(check.Name, series.Stream, judged, seen, check.Find(series, thresholds));
            }
        }
    }
}
