using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.GreenButton;

/// <summary>
/// The hour that the clocks repeat in autumn, from a producer that takes its stamps from the local clock. Both passes then have the
/// same stamps. A feed names no zone that can be trusted, so the proof is that the block has room for exactly that hour.
/// </summary>
internal static class DoubledHour
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <summary>Gives each pass its own hour in a block's readings, and returns the line of each hour that it has told apart.</summary>
    public static List<int> Place(List<IntervalReading> readings, BlockHeading block)
    {
        if (AreInOrder(readings))
        {
            return [];
        }

        var positions = Enumerable.Range(0, readings.Count);
        var oldestFirst = readings[0].Start > readings[^1].Start ? positions.Reverse() : positions;
        var byStart = oldestFirst.ToLookup(i => readings[i].Start);
        var hours = byStart.Select(stamp => HourFrom(stamp.Key, byStart, readings)).OfType<Passes>().ToList();
        if (hours is [var only] && byStart.Count + only.Second.Count == readings.Count && FillBlock(readings, block, only))
        {
            return [readings[only.Second[0]].Line];
        }

        return [.. hours.Where(hour => FillHole(readings, hour)).Select(hour => readings[hour.Second[0]].Line)];
    }

    private static bool AreInOrder(List<IntervalReading> readings)
    {
        var (rises, falls) = (true, true);
        for (var i = 1; i < readings.Count; i++)
        {
            (rises, falls) = (rises && readings[i].Start > readings[i - 1].Start, falls && readings[i].Start < readings[i - 1].Start);
        }

        return rises || falls;
    }

    /// <summary>Null unless each stamp of just this hour stands twice.</summary>
    private static Passes? HourFrom(DateTime start, ILookup<DateTime, int> byStart, List<IntervalReading> readings)
    {
        var step = readings[byStart[start].First()].End - start;
        bool IsDoubled(DateTime stamp) =>
            byStart[stamp].Count() == 2
            && byStart[stamp].All(i => readings[i].End - stamp == step && readings[i].Rate == readings[byStart[stamp].First()].Rate);

        if (step <= TimeSpan.Zero || Hour.Ticks % step.Ticks != 0 || !IsDoubled(start) || start.Year is 1 or 9999 || IsDoubled(start - step))
        {
            return null;
        }

        var stamps = Enumerable.Range(0, (int)Math.Min(Hour / step, readings.Count)).Select(i => start + (i * step));
        return stamps.All(IsDoubled) && !IsDoubled(start + Hour)
            ? new Passes(start, step, [.. stamps.Select(stamp => byStart[stamp].First())], [.. stamps.Select(s => byStart[s].Last())])
            : null;
    }

    /// <summary>The block lasts whole days and one hour, and its readings fill it exactly when they are laid end to end.</summary>
    private static bool FillBlock(List<IntervalReading> readings, BlockHeading block, Passes hour)
    {
        if (
            block.Length is not { Days: > 0 } length
            || length.Ticks % TimeSpan.TicksPerDay != Hour.Ticks
            || hour.Step * readings.Count != length
            || readings.Exists(reading => reading.End - reading.Start != hour.Step)
        )
        {
            return false;
        }

        var second = hour.Second.ToHashSet();
        var moves = Enumerable
            .Range(0, readings.Count)
            .OrderBy(i => (second.Contains(i) || readings[i].Start >= hour.Start + Hour, readings[i].Start))
            .Select((i, place) => (Position: i, By: block.Start!.Value + (place * hour.Step) - readings[i].Start))
            .Where(move => move.By != TimeSpan.Zero)
            .ToList();

        // A stamp is off by the hour or not at all. Otherwise these are not the block's hours.
        var fits = moves.TrueForAll(move => move.By.Duration() == Hour);
        moves.ForEach(move => Move(readings, move.Position, fits ? move.By : TimeSpan.Zero));
        return fits;
    }

    /// <summary>Just the hour before or after it has no reading, on a night when some zone's clocks go back.</summary>
    private static bool FillHole(List<IntervalReading> readings, Passes hour)
    {
        bool IsEmpty(DateTime from) => !readings.Exists(reading => reading.Start < from + Hour && reading.End > from);

        if (AutumnHours.Around(hour.Start.Date).Length + AutumnHours.Around(hour.Start.Date.AddDays(1)).Length == 0)
        {
            return false;
        }

        var before = IsEmpty(hour.Start - Hour) && readings.Exists(reading => reading.End == hour.Start - Hour);
        var after = IsEmpty(hour.Start + Hour) && readings.Exists(reading => reading.Start == hour.Start + (2 * Hour));
        if (before != after)
        {
            (before ? hour.First : hour.Second).ForEach(i => Move(readings, i, before ? -Hour : Hour));
        }

        return before != after;
    }

    private static void Move(List<IntervalReading> readings, int i, TimeSpan by) =>
        readings[i] = readings[i] with { Start = readings[i].Start + by, End = readings[i].End + by };

    /// <summary>The positions of each pass's readings in their block.</summary>
    private sealed record Passes(DateTime Start, TimeSpan Step, List<int> First, List<int> Second);
}
