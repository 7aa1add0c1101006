namespace Pnwsgd.Core.Checks.Streams;

/// <summary>A UTC day's highest value against its third highest, so that a peak of two readings is a spike and one of three is load.</summary>
internal static class Spike
{
    public static readonly SeriesCheck Check = new("spike", Find, Reach: 0);

    // Among fewer, the third highest is an ordinary low.
    private const int FewestReadings = 12;

    private static IEnumerable<Stretch> Find(Series series, Thresholds thresholds)
    {
        var readings = series.Readings;
        for (var i = 0; i < readings.Count;)
        {
            var (dayEnd, count, peak) = (readings[i].Start.Date.Ticks + TimeSpan.TicksPerDay, 0, i);
            var (first, second, third) = (double.MinValue, double.MinValue, double.MinValue);
            for (; i < readings.Count && readings[i].Start.Ticks < dayEnd; i++)
            {
                var (kind, value) = (readings[i].Kind, readings[i].Value * readings[i].Kind.Unit.Factor);
                if (kind.IsElectrical && !double.IsNaN(value) && series.Stream.Suits(kind))
                {
                    count++;
                    peak = value > first ? i : peak;
                    (first, second, third) =
                        value > first ? (value, first, second)
                        : value > second ? (first, value, second)
                        : (first, second, value > third ? value : third);
                }
            }

            if (count >= FewestReadings && third > 0 && (first - third) / third > thresholds.SpikePercent / 100.0)
            {
                var spike = readings[peak];
                yield return new Stretch(
                    spike.Start,
                    spike.End,
                    FormattableString.Invariant(
                        $"{spike.Value:G6} {spike.Kind.Unit.Name} is {first / third:G3} times the day's third highest value."
                    ),
                    Math.Min(first, double.MaxValue)
                );
            }
        }
    }
}
