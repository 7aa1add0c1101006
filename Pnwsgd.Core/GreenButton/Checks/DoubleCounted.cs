using Pnwsgd.Core.Checks;
using Pnwsgd.Core.GreenButton.Counting;

namespace Pnwsgd.Core.GreenButton.Checks;

/// <summary>Time that two readings cover which both count, although they may be of the same energy.</summary>
internal static class DoubleCounted
{
    public const string Name = "double-counted";

    private const string Message =
        "Two readings of this time may be of the same energy, and both count. They are under this usage point, or one is under another "
        + "with its link. Compare their MeterID, ReadingTypeID and FileID in IntervalReadings.";

    private static readonly TimeSpan Instant = TimeSpan.FromSeconds(1);

    /// <summary>Gives the stretches by UsagePointID. Of two usage points, the one whose id sorts last has them.</summary>
    /// <param name="circle">The current readings of one circle of usage points, in order of start.</param>
    /// <param name="within">The stretches are cut to this.</param>
    /// <param name="samePlace">Tells a retitled usage point.</param>
    /// <param name="sentOn">Gives all of a day's readings of a family, the replaced ones too. It is seldom asked.</param>
    public static ILookup<string, Stretch> Find(
        IEnumerable<SentReading> circle,
        Period within,
        SamePlace samePlace,
        Func<KnownPoint, DateTime, IEnumerable<SentReading>> sentOn
    )
    {
        var sideBySide = new Dictionary<(string, DateTime), HashSet<(string, string)>>();
        bool AreTwoMeters(SentReading one, SentReading later)
        {
            if (one.Meter == later.Meter || !samePlace.Holds(one, later))
            {
                return false;
            }

            var key = (later.Point.Family, later.Start.Date);
            return (one.File == later.File && one.Series == later.Series && !(one.Track.IsMeterDrawn && later.Track.IsMeterDrawn))
                || (sideBySide.GetValueOrDefault(key) ?? (sideBySide[key] = MetersSideBySide(sentOn(later.Point, key.Date)))).Contains(
                    (one.Meter, later.Meter)
                );
        }

        var (found, open) = (new HashSet<(string Point, DateTime From, DateTime To)>(), new List<Run>());
        foreach (var run in RunsOf(circle).Where(run => run.To > within.From && run.First.Start < within.To))
        {
            open.RemoveAll(earlier => earlier.To <= run.First.Start);
            foreach (var earlier in open.Where(earlier => MayBeOne(earlier.First, run.First) && !AreTwoMeters(earlier.First, run.First)))
            {
                var (one, other) = (earlier.First.Point.Id, run.First.Point.Id);
                var (from, to) = (Later(run.First.Start, within.From), Earlier(Earlier(earlier.To, run.To), within.To));
                found.Add((string.CompareOrdinal(one, other) > 0 ? one : other, from, to));
            }

            open.Add(run);
        }

        return found.ToLookup(doubt => doubt.Point, doubt => new Stretch(doubt.From, doubt.To, Message));
    }

    /// <summary>What one meter of one series covers twice is an overlap, and is left to that check.</summary>
    private static bool MayBeOne(SentReading one, SentReading other) =>
        (one.Series, one.Meter) != (other.Series, other.Meter)
        && one.Track.Rate == other.Track.Rate
        && (one.Point.ServiceKind is null || other.Point.ServiceKind is null || one.Point.ServiceKind == other.Point.ServiceKind)
        && one.Series.Quantity.MayBe(other.Series.Quantity)
        && ((one.Series.Quantity.AddsUp && other.Series.Quantity.AddsUp) || one.End - one.Start == other.End - other.Start);

    /// <summary>
    /// Links that one file has under one usage point and type for the same time are two meters. But drawn links with the same values
    /// may be two downloads that were joined.
    /// </summary>
    private static HashSet<(string, string)> MetersSideBySide(IEnumerable<SentReading> day) =>
        [
            .. from series in day.GroupBy(reading => (reading.File, reading.Series))
               let meters = series.ToLookup(reading => reading.Track)
               from one in meters
               from other in meters
               where one.Key.Meter != other.Key.Meter
                   && one.IntersectBy(other.Select(reading => reading.Start), reading => reading.Start).Any()
                   && !(one.Key.IsMeterDrawn && other.Key.IsMeterDrawn && Likeness.Agree(one, other))
               select (one.Key.Meter, other.Key.Meter),
        ];

    /// <summary>Joins a file's like readings of a day that follow each other, to leave few pairs. A register is no energy.</summary>
    private static List<Run> RunsOf(IEnumerable<SentReading> readings)
    {
        var (runs, last) = (new List<Run>(), new Dictionary<(Track, FeedFile, DateTime, TimeSpan), Run>());
        foreach (var reading in readings.Where(reading => !reading.Series.Quantity.IsRegister))
        {
            var key = (reading.Track, reading.File, reading.Start.Date, reading.End - reading.Start);
            if (!last.TryGetValue(key, out var run) || run.To != reading.Start)
            {
                runs.Add(last[key] = run = new Run(reading));
            }

            run.To = reading.End > reading.Start ? reading.End : new Period(reading.Start, reading.End).Widened(Instant).To;
        }

        return runs;
    }

    private static DateTime Earlier(DateTime one, DateTime other) => one < other ? one : other;

    private static DateTime Later(DateTime one, DateTime other) => one > other ? one : other;

    private sealed class Run(SentReading first)
    {
        public SentReading First => first;

        public DateTime To { get; set; }
    }
}
