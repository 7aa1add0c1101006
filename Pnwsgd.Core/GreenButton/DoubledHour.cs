using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.GreenButton;

/// <summary>
/// The hour that the clocks repeat in autumn, from a producer that takes its stamps from the local clock. Both passes then have the
/// same stamps. A feed names no zone that can be trusted, so the proof is that the block has room for exactly that hour.
/// </summary>
/// <param name="log">Is told of each hour that was told apart.</param>
/// <param name="isStamped">Says whether any block of the feed, as it was sent, has this reading's period for its meter.</param>
internal sealed class DoubledHour(DiagnosticLog log, Func<IntervalReading, bool> isStamped)
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly Remark Moved = new(
        FeedCodes.AutumnHour,
        "One hour's stamps stand twice, as when the clocks go back, and the block has room for just that hour. Both passes count, and "
            + "the readings were moved by an hour where that was needed. Write each start in UTC."
    );

    private static readonly Remark Shared = new(
        FeedCodes.AutumnHour,
        "One hour's stamps stand twice in a block that is an hour longer than usual, as when the clocks go back. The feed's stamps leave "
            + "no free hour, so both passes count, and each was stored in one half of that hour. Write each start in UTC.",
        Topic: "shared"
    );

    /// <summary>Gives each pass a time of its own in a block's readings.</summary>
    public void Separate(List<IntervalReading> readings, BlockHeading block)
    {
        if (AreInOrder(readings))
        {
            return;
        }

        var positions = Enumerable.Range(0, readings.Count);
        var oldestFirst = readings[0].Start > readings[^1].Start ? positions.Reverse() : positions;
        var byStart = oldestFirst.ToLookup(i => readings[i].Start);
        var hours = byStart.Select(stamp => HourFrom(stamp.Key, byStart, readings)).OfType<Passes>().ToList();
        var isLongDay = hours is [var only] && byStart.Count + only.Second.Count == readings.Count && Fills(block, readings, only.Step);
        foreach (var hour in hours.Where(hour => isLongDay || IsAutumnNight(hour.Start)))
        {
            var place = new Place(readings[hour.Second[0]].Line);
            if (
                TryMove(readings, byStart, IntoHole(readings, hour))
                || (isLongDay && TryMove(readings, byStart, EndToEnd(readings, block, hour)))
            )
            {
                log.Add(Moved, place);
            }
            else if (isLongDay)
            {
                Share(readings, hour);
                log.Add(Shared, place);
            }
        }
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
        bool IsDoubled(DateTime stamp) => byStart[stamp].Count() == 2 && byStart[stamp].All(i => readings[i].End - stamp == step);

        var dividesHour = step > TimeSpan.Zero && Hour.Ticks % step.Ticks == 0;
        if (!dividesHour || start.Year is 1 or 9999 || !IsDoubled(start) || IsDoubled(start - step))
        {
            return null;
        }

        // Readings at different rates are shares of one period, and both stay as they are.
        bool IsRepeat(DateTime stamp) => IsDoubled(stamp) && byStart[stamp].DistinctBy(i => readings[i].Rate).Count() == 1;

        var stamps = Enumerable.Range(0, (int)Math.Min(Hour / step, readings.Count)).Select(i => start + (i * step));
        return stamps.All(IsRepeat) && !IsDoubled(start + Hour)
            ? new Passes(start, step, [.. stamps.Select(stamp => byStart[stamp].First())], [.. stamps.Select(s => byStart[s].Last())])
            : null;
    }

    /// <summary>The block lasts whole days and one hour, and its readings fill it exactly when they are laid end to end.</summary>
    private static bool Fills(BlockHeading block, List<IntervalReading> readings, TimeSpan step) =>
        block.Length is { Days: > 0 } length
        && length.Ticks % TimeSpan.TicksPerDay == Hour.Ticks
        && step * readings.Count == length
        && readings.TrueForAll(reading => reading.End - reading.Start == step);

    private static bool IsAutumnNight(DateTime time) =>
        AutumnHours.Around(time.Date).Length + AutumnHours.Around(time.Date.AddDays(1)).Length > 0;

    /// <summary>None unless just the hour before it, or just the one after it, has no reading.</summary>
    private static List<Move> IntoHole(List<IntervalReading> readings, Passes hour)
    {
        bool IsEmpty(DateTime from) => !readings.Exists(reading => reading.Start < from + Hour && reading.End > from);

        var before = IsEmpty(hour.Start - Hour) && readings.Exists(reading => reading.End == hour.Start - Hour);
        var after = IsEmpty(hour.Start + Hour) && readings.Exists(reading => reading.Start == hour.Start + (2 * Hour));
        return before == after ? [] : (before ? hour.First : hour.Second).ConvertAll(i => new Move(i, before ? -Hour : Hour));
    }

    /// <summary>None unless each stamp is off by the hour or not at all. Otherwise these are not the block's hours.</summary>
    private static List<Move> EndToEnd(List<IntervalReading> readings, BlockHeading block, Passes hour)
    {
        var second = hour.Second.ToHashSet();
        var moves = Enumerable
            .Range(0, readings.Count)
            .OrderBy(i => (second.Contains(i) || readings[i].Start >= hour.Start + Hour, readings[i].Start))
            .Select((i, place) => new Move(i, block.Start!.Value + (place * hour.Step) - readings[i].Start))
            .Where(move => move.By != TimeSpan.Zero)
            .ToList();
        return moves.TrueForAll(move => move.By.Duration() == Hour) ? moves : [];
    }

    /// <summary>A producer whose every day has 24 hours of stamps leaves no other place that keeps each day's sum.</summary>
    private static void Share(List<IntervalReading> readings, Passes hour)
    {
        foreach (var (place, i) in hour.First.Concat(hour.Second).Index())
        {
            var start = hour.Start + (place * hour.Step / 2);
            readings[i] = readings[i] with { Start = start, End = start + (hour.Step / 2) };
        }
    }

    /// <summary>Moves none if one would take the place of another block's reading.</summary>
    private bool TryMove(List<IntervalReading> readings, ILookup<DateTime, int> byStart, List<Move> moves)
    {
        var moved = moves.ConvertAll(move => (move.Position, Reading: readings[move.Position].Later(move.By)));
        if (moved.Count == 0 || moved.Exists(each => !byStart.Contains(each.Reading.Start) && isStamped(each.Reading)))
        {
            return false;
        }

        moved.ForEach(each => readings[each.Position] = each.Reading);
        return true;
    }

    private readonly record struct Move(int Position, TimeSpan By);

    /// <summary>The positions of each pass's readings in their block.</summary>
    private sealed record Passes(DateTime Start, TimeSpan Step, List<int> First, List<int> Second);
}
