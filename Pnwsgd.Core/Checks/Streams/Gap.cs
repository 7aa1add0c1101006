namespace Pnwsgd.Core.Checks.Streams;

/// <summary>Time between two readings of a regular stream, while its device was in service, for which there is none.</summary>
internal static class Gap
{
    public static readonly SeriesCheck Check = new("gap", Find, Reach: Cadence.Neighbours);

    // Calendar intervals in local time are an hour off twice a year.
    private static readonly TimeSpan MostSlip = TimeSpan.FromMinutes(90);

    // Some producers end each reading a second before the next starts.
    private static readonly TimeSpan LeastHole = TimeSpan.FromSeconds(2);

    private static IEnumerable<Stretch> Find(Series series, Thresholds thresholds)
    {
        var readings = series.Readings;
        var covered = DateTime.MinValue;
        for (var i = 0; i + 1 < readings.Count; i++)
        {
            var (last, next) = (readings[i], readings[i + 1]);
            covered = last.End > covered ? last.End : covered;
            if (
                next.Start <= covered
                || (Cadence.Known(series, i) ?? (IsSteady(readings, i) ? null : Cadence.Around(readings, i))) is not { } cadence
                || cadence.NextAfter(last) is not { } due
            )
            {
                continue;
            }

            var from = due > covered ? due : covered;
            var slip =
                !cadence.Tiles ? cadence.Step / 2
                : series.Stream.HasExactTimes ? LeastHole
                : cadence.Step / 20 < MostSlip ? cadence.Step / 20
                : MostSlip;
            if (next.Start - from >= slip && next.Start - from >= thresholds.Gap)
            {
                foreach (
                    var part in series.Stream.InService(
                        new Stretch(from, next.Start, $"Readings are missing. The stream usually has one every {cadence}.")
                    )
                )
                {
                    yield return part;
                }
            }
        }
    }

    /// <summary>A stream of samples has a hole after every reading. This spares most of them the vote.</summary>
    private static bool IsSteady(ReadOnlySpan<Measurement> readings, int index)
    {
        var step = readings[index + 1].Start - readings[index].Start;
        for (var i = Math.Max(0, index - Cadence.Neighbours + 1); i < Math.Min(readings.Length - 1, index + Cadence.Neighbours); i++)
        {
            if (readings[i + 1].Start - readings[i].Start < step || readings[i].End == readings[i + 1].Start)
            {
                return false;
            }
        }

        return true;
    }
}
