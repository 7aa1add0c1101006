namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>Where a row's own times and duration put it, and what they leave open.</summary>
/// <param name="Doubt">What is open.</param>
/// <param name="Interval">The only reading of the row, or the first of two.</param>
/// <param name="Other">The second of two readings, or else the same as the first.</param>
internal readonly record struct Placing(Doubt Doubt, Interval Interval, Interval Other)
{
    private static readonly TimeSpan LastMinute = new(23, 59, 0);

    private Placing(Doubt doubt, Interval interval)
        : this(doubt, interval, interval) { }

    /// <summary>The row as the first pass through the hour has it, or as much of it as both of its possible ends cover.</summary>
    public Interval Early => Doubt == Doubt.Pass || Interval.End <= Other.End ? Interval : Other;

    public Interval Late => Doubt == Doubt.Pass ? Other : Early;

    /// <summary>For a row with one time.</summary>
    public static Placing Of(ZoneClock clock, WrittenTime time) =>
        clock.FindAlone(time) switch
        {
            { Count: 0 } => new(Doubt.SkippedStart, default),
            var at => new(at.Count == 1 ? Doubt.None : Doubt.Pass, new(at.First, at.First), new(at.Last, at.Last)),
        };

    /// <summary>For a row with a start and an end. Only a reading has a duration.</summary>
    public static Placing Of(ZoneClock clock, WrittenTime start, WrittenTime end, IsoDuration? duration)
    {
        var isDays = duration is { } days && days != default && days.Fixed.Ticks % TimeSpan.TicksPerDay == 0;
        var (from, to) = duration is null ? (clock.FindAlone(start), clock.FindAlone(end)) : (clock.Find(start), clock.Find(end));
        if (isDays && start.IsLocalMidnight && end.IsLocal && (end.IsLocalMidnight || end.Time.TimeOfDay >= LastMinute))
        {
            // Whole days of the calendar, also where the clocks change at midnight.
            from = clock.Find(start.AsDate());
            to = end.IsLocalMidnight ? clock.Find(end.AsDate()) : Showings.Once(to.Last);
        }

        if (from.Count == 1 && to.Count == 1 && start.Time - from.First == end.Time - to.First)
        {
            return new(Doubt.None, new(from.First, to.First));
        }

        if (from.Count == 0)
        {
            var fits = from.StartsSkip && to.Count == 1 && to.First > from.First && duration?.Spans(from.First, to.First) == true;
            return new(fits ? Doubt.None : Doubt.SkippedStart, new(from.First, to.First));
        }

        var offset = clock.OffsetAt(from.First);
        var shift = new[] { from.Last - from.First, to.Last - to.First, (clock.OffsetAt(to.Last) - offset).Duration() }.Max();

        // An end such as 01:14:59 misses its duration by a little, which is still nearer to one reading than to the other.
        bool Fits(TimeSpan length) => duration is { Months: 0 } sent && (length - sent.Fixed).Duration() * 2 < shift;

        var onStartsClock = end.Time - from.First - offset;
        return end.IsLocal && onStartsClock >= TimeSpan.Zero && Fits(onStartsClock) ? OnOneClock(from, to, onStartsClock, isDays)
            : to is { Count: 0, StartsSkip: false } ? new(Doubt.SkippedEnd, default)
            : AsWritten(from, to, Fits, looksInstant: start == end);
    }

    /// <summary>The end is the start plus the duration, so it may have been written without regard to a change between them.</summary>
    private static Placing OnOneClock(Showings from, Showings to, TimeSpan length, bool isDays)
    {
        var end = ZoneClock.Add(from.First, length);

        // Only a row that is longer than the change can be a block of the clock, such as 00:00 to 06:00, that the change has stretched.
        return from.Count == 2 ? new(Doubt.Pass, new(from.First, end), new(from.Last, ZoneClock.Add(from.Last, length)))
            : to.Count == 0 || to.First == end || to.Last == end || length <= to.First - end ? new(Doubt.None, new(from.First, end))
            : new(isDays ? Doubt.EndOfDay : Doubt.End, new(from.First, to.First), new(from.First, end));
    }

    private static Placing AsWritten(Showings from, Showings to, Func<TimeSpan, bool> fits, bool looksInstant)
    {
        Interval[] pairs = [new(from.First, to.First), new(from.First, to.Last), new(from.Last, to.First), new(from.Last, to.Last)];
        var possible = pairs.Distinct().Where(pair => pair.Length >= 0).ToList();

        // A row that ends before it starts in every reading is refused by the rule for all rows.
        return (possible.Count > 1 ? possible.FindAll(pair => fits(new TimeSpan(pair.Length))) : [possible.FirstOrDefault(pairs[1])]) switch
        {
            [var only] => new(looksInstant ? Doubt.Length : Doubt.None, only),
            _ => new(Doubt.Unfit, possible[0], possible[^1]),
        };
    }
}

internal enum Doubt : byte
{
    None,

    /// <summary>It starts in the repeated hour, and fits both passes through it.</summary>
    Pass,

    /// <summary>It spans a change, and its end is either as written or on the old clock, as its duration has it.</summary>
    End,

    /// <summary>The same for whole days, which are those of the calendar unless the next row shows otherwise.</summary>
    EndOfDay,

    /// <summary>Such as 01:00 to 01:00 with PT1H: the first pass, unless its stream gives instants a duration.</summary>
    Length,

    /// <summary>A time is in the repeated hour, and no duration fits.</summary>
    Unfit,
    SkippedStart,
    SkippedEnd,
}
