using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.GreenButton.Counting;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.GreenButton.Checks;

/// <summary>
/// Runs the checks for gaps and overlaps on the series of one place and quantity. A meter's readings go on in another series once
/// they are validated, retitled or given a new link, so those fill its holes. A meter that runs beside it does not.
/// </summary>
internal static class Continuity
{
    public static readonly MeasurementKind Plain = new("PT0S", new Unit("", null, "", 1, 0), "");

    /// <summary>A series of one rate has readings only while that rate holds, so none of them is ever missed.</summary>
    public static StreamFacts FactsOf(string utility, KnownSeries series) =>
        new(utility, series.Subject, "", null, series.Rate == default ? [Period.Always] : [])
        {
            UsualInterval = TimeSpan.FromSeconds(series.Type.IntervalLength ?? 0),
            HasExactTimes = true,
        };

    /// <summary>Revises the book for some whole days.</summary>
    /// <param name="book">Takes the findings.</param>
    /// <param name="utility">Whose series they are.</param>
    /// <param name="siblings">The series, with or without readings.</param>
    /// <param name="readings">Their current ones in order of start and end, with the neighbours that the checks need.</param>
    /// <param name="days">The days to judge.</param>
    /// <param name="thresholds">The settings.</param>
    public static void Judge(
        FindingBook book,
        string utility,
        IEnumerable<KnownSeries> siblings,
        List<SentReading> readings,
        Period days,
        Thresholds thresholds
    )
    {
        List<Stretch> Run(SeriesCheck check, KnownSeries series, IEnumerable<SentReading> line)
        {
            var measured = new Series(FactsOf(utility, series), line.Select(r => new Measurement(r.Start, r.End, 0, Plain)).ToArray());
            Cadence.Learn(measured);
            return [.. check.Find(measured, thresholds)];
        }

        var (meters, rivals) = (readings.ToLookup(MeterOf), RivalsIn(readings));
        var (judged, seen) = (Around(days, readings, Cadence.Neighbours), Around(days, readings, SeriesCheck.Neighbours + 1));
        foreach (var series in siblings)
        {
            // A register's next reading includes whatever came between, so it neither loses nor doubles any usage.
            var own = meters.Where(meter => meter.Key.Series == series && !series.Quantity.IsRegister).ToList();

            // One file's readings of one period are its shares by rate, and no overlap.
            var overlaps = own.SelectMany(meter => Run(Overlap.Check, series, meter.DistinctBy(r => (r.Start, r.End, r.File))));
            var gaps =
                from alike in own.GroupBy(meter => rivals[meter.Key].ToHashSet(), meter => meter.Key, HashSet<Meter>.CreateSetComparer())
                let line = readings.FindAll(reading => alike.Contains(MeterOf(reading)) || !IsRival(MeterOf(reading), alike))
                from gap in Run(Gap.Check, series, line.DistinctBy(reading => (reading.Start, reading.End)))
                where Before(gap, line).Any(reading => alike.Contains(MeterOf(reading)))
                select gap;
            book.Revise(Gap.Check.Name, FactsOf(utility, series), judged, seen, gaps);
            book.Revise(Overlap.Check.Name, FactsOf(utility, series), judged, seen, overlaps);
        }
    }

    private static Meter MeterOf(SentReading reading) => new(reading.Series, reading.Meter);

    /// <summary>A rival's link stays a rival's in another series, unless it is one's own link too.</summary>
    private static bool IsRival(Meter meter, IGrouping<HashSet<Meter>, Meter> own) =>
        own.Key.Contains(meter) || (own.Key.Any(rival => rival.Id == meter.Id) && own.All(mine => mine.Id != meter.Id));

    /// <summary>For each meter, the others that have a reading at the same time as it.</summary>
    private static ILookup<Meter, Meter> RivalsIn(List<SentReading> readings)
    {
        var (pairs, open) = (new HashSet<(Meter One, Meter Other)>(), new List<SentReading>());
        foreach (var reading in readings)
        {
            open.RemoveAll(earlier => earlier.End <= reading.Start && earlier.Start < reading.Start);
            foreach (var other in open.Select(MeterOf).Where(other => other != MeterOf(reading)))
            {
                pairs.UnionWith([(other, MeterOf(reading)), (MeterOf(reading), other)]);
            }

            open.Add(reading);
        }

        return pairs.ToLookup(pair => pair.One, pair => pair.Other);
    }

    /// <summary>The last readings before a gap, whose series it is reported on.</summary>
    private static IEnumerable<SentReading> Before(Stretch gap, List<SentReading> line)
    {
        // This comparer is never equal, so the search gives where the readings after the gap begin.
        var end = ~line.BinarySearch(null!, Comparer<SentReading>.Create((reading, _) => reading.Start < gap.To ? -1 : 1));
        for (var i = end - 1; i >= 0 && line[i].Start == line[end - 1].Start; i--)
        {
            yield return line[i];
        }
    }

    /// <summary>The days and so many starts on each side. With fewer, the readings begin or end here, and nothing lies beyond.</summary>
    private static Period Around(Period days, List<SentReading> readings, int neighbours)
    {
        var starts = readings.Select(reading => reading.Start).Distinct().ToList();
        var (before, after) = (starts.FindAll(start => start < days.From), starts.FindAll(start => start > days.To));
        return new Period(
            before.Count < neighbours ? Period.Always.From : before[^neighbours],
            after.Count < neighbours ? Period.Always.To : readings.Where(r => r.Start <= after[neighbours - 1]).Max(r => r.End)
        );
    }

    private readonly record struct Meter(KnownSeries Series, string Id);
}
