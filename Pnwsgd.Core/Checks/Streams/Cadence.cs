namespace Pnwsgd.Core.Checks.Streams;

/// <summary>
/// A stream's usual interval at one place, from the readings around it, so that a stream may change its interval.
/// Irregular and one-time streams have none.
/// </summary>
/// <param name="Step">From one start to the next.</param>
/// <param name="Tiles">Each reading usually starts where the last one ended, so any hole is a gap.</param>
internal readonly record struct Cadence(TimeSpan Step, bool Tiles)
{
    /// <summary>How many readings on each side have a say.</summary>
    public const int Neighbours = 12;

    private const double Majority = 0.6;

    // Wide enough for February and March to count as the same step.
    private const double Likeness = 0.12;

    /// <summary>Notes the length of the last long unbroken run of equal readings, if the series has one.</summary>
    public static void Learn(Series series)
    {
        var readings = series.Readings;
        for (int i = readings.Count - 1, run = 1; i > 0; i--)
        {
            var length = readings[i].End - readings[i].Start;
            run =
                readings[i - 1].End == readings[i].Start && readings[i].Start - readings[i - 1].Start == length && length > TimeSpan.Zero
                    ? run + 1
                    : 1;
            if (run == Neighbours)
            {
                series.Stream.UsualInterval = length;
                return;
            }
        }
    }

    /// <summary>Where most readings are lost, the holes would outvote them. So a reading of the stream's usual length needs no vote.</summary>
    public static Cadence? Known(Series series, int index) =>
        series.Stream.UsualInterval is { Ticks: > 0 } usual && series.Readings[index].End - series.Readings[index].Start == usual
            ? new Cadence(usual, Tiles: true)
            : null;

    /// <summary>The cadence around the step from one reading to the next, without that step itself.</summary>
    public static Cadence? Around(ReadOnlySpan<Measurement> readings, int index)
    {
        Span<long> steps = stackalloc long[2 * Neighbours];
        var (count, joined) = (0, 0);
        for (var i = Math.Max(0, index - Neighbours + 1); i < Math.Min(readings.Length - 1, index + Neighbours); i++)
        {
            if (i != index)
            {
                steps[count++] = (readings[i + 1].Start - readings[i].Start).Ticks;
                joined += readings[i].End == readings[i + 1].Start && readings[i].End > readings[i].Start ? 1 : 0;
            }
        }

        steps[..count].Sort();
        var (median, alike) = (count == 0 ? 0 : steps[(count - 1) / 2], 0);
        foreach (var step in steps[..count])
        {
            alike += Math.Abs(step - median) <= median * Likeness ? 1 : 0;
        }

        var tiles = joined >= Math.Max(2, count * Majority);
        return median > 0 && (tiles || alike >= Math.Max(3, count * Majority)) ? new Cadence(TimeSpan.FromTicks(median), tiles) : null;
    }

    /// <summary>When the reading after this one should have started. Null past the end of the calendar.</summary>
    public DateTime? NextAfter(Measurement reading)
    {
        if (Tiles || reading.Start.Year > 9900 || Step.TotalDays > 3660)
        {
            return Tiles ? reading.End : null;
        }

        var months = (int)Math.Round(Step.TotalDays / 30.44);
        var next = months > 0 && Math.Abs(Step.TotalDays - (months * 30.44)) < 2.5 ? reading.Start.AddMonths(months) : reading.Start + Step;
        return next > reading.End ? next : reading.End;
    }

    public override string ToString() =>
        Step switch
        {
            { TotalDays: >= 27.9 and <= 31.1 } => "month",
            { TotalDays: >= 2 } => Step.TotalDays.ToString("0.#' days'", CultureInfo.InvariantCulture),
            { TotalHours: > 1 } => Step.TotalHours.ToString("0.#' hours'", CultureInfo.InvariantCulture),
            { TotalMinutes: > 1 } => Step.TotalMinutes.ToString("0.#' minutes'", CultureInfo.InvariantCulture),
            _ => Step.TotalSeconds.ToString("0.###' seconds'", CultureInfo.InvariantCulture),
        };
}
