namespace Pnwsgd.Core.Checks.Streams;

/// <summary>Time that two readings of one stream both cover, so that a sum counts it twice.</summary>
internal static class Overlap
{
    public static readonly SeriesCheck Check = new("overlap", Find);

    private static IEnumerable<Stretch> Find(Series series, Thresholds thresholds)
    {
        var covered = DateTime.MinValue;
        foreach (var reading in series.Readings)
        {
            if (reading.Start < covered && reading.End > reading.Start)
            {
                yield return new Stretch(
                    reading.Start,
                    reading.End < covered ? reading.End : covered,
                    "Two readings cover this time, so a sum counts it twice."
                );
            }

            covered = reading.End > covered ? reading.End : covered;
        }
    }
}
