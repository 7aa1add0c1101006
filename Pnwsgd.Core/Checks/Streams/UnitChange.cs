using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Checks.Streams;

/// <summary>The first reading in another unit than the one before it. Two spellings of one unit are no change.</summary>
internal static class UnitChange
{
    public static readonly SeriesCheck Check = new("unit-change", Find);

    private static IEnumerable<Stretch> Find(Series series, Thresholds thresholds)
    {
        Unit? last = null;
        foreach (var reading in series.Readings)
        {
            // A unit that does not suit the stream is a mismatch, and is reported as that alone.
            if (!ReferenceEquals(last, reading.Kind.Unit) && series.Stream.Suits(reading.Kind))
            {
                var unit = reading.Kind.Unit;
                if (last is not null && (last.BaseUnit, last.Factor, last.Offset) != (unit.BaseUnit, unit.Factor, unit.Offset))
                {
                    yield return new Stretch(reading.Start, reading.End, $"The unit changes from {last.Name} to {unit.Name}.");
                }

                last = unit;
            }
        }
    }
}
