using System.Runtime.InteropServices;

namespace Pnwsgd.Core.GreenButton;

/// <summary>
/// Says what is left out because a meter has one period twice, of which the store keeps the later. A first pass keeps one bit for each
/// reading. Only a feed with a repeat is read once more, for the values of those periods.
/// </summary>
internal sealed class RepeatedPeriods(DiagnosticLog log, PeriodMemory memory)
{
    private const int UnitsNamed = 4;

    // A series may lose one reading in so many.
    private const int Share = 10;

    private readonly PeriodSet _seen = new(memory);
    private readonly PeriodSet _doubled = new(memory);
    private readonly Dictionary<ulong, Tally> _series = [];
    private readonly Dictionary<Slot, Copies> _latest = [];
    private readonly List<(Slot Slot, Copies Copies, Tally Series, int Line)> _replaced = [];
    private long _repeats;
    private int _firstEqualLine;

    public bool NeedsValues => _repeats > 0;

    /// <summary>For each reading of the first pass.</summary>
    public void Note(in IntervalReading reading)
    {
        if (!_seen.Add(reading))
        {
            _repeats++;
            _doubled.Add(reading);
            CollectionsMarshal.GetValueRefOrAddDefault(_series, reading.Owner.SeriesKey, out _) ??= new Tally(reading.Owner);
        }
    }

    /// <summary>For each reading of the second pass.</summary>
    public void Weigh(in IntervalReading reading)
    {
        if (!_series.TryGetValue(reading.Owner.SeriesKey, out var series))
        {
            return;
        }

        series.Readings++;
        var (slot, own) = (Slot.Of(reading), new Copies(reading.Value, reading.Cost, 1));
        if (!_doubled.Contains(slot))
        {
            return;
        }

        var isRepeat = _latest.TryGetValue(slot, out var earlier);
        var isCopy = isRepeat && (earlier.Value, earlier.Cost) == (own.Value, own.Cost);
        if (isRepeat && !isCopy)
        {
            _replaced.Add((slot, earlier, series, reading.Line));
        }

        if (isRepeat && _firstEqualLine == 0 && !earlier.DifferFrom(own))
        {
            _firstEqualLine = reading.Line;
        }

        _latest[slot] = isCopy ? own with { Count = earlier.Count + 1 } : own;
        memory.Take(isCopy ? 0 : 2, reading.Line);
    }

    public void Report()
    {
        var lost = _replaced
            .Where(each => each.Copies.DifferFrom(_latest[each.Slot]))
            .Select(each => new Lost(each.Series, each.Copies, each.Line))
            .ToList();
        var refused = lost.GroupBy(each => each.Series).Where(own => Count(own) * Share > own.Key.Readings).ToList();
        foreach (var own in refused)
        {
            log.Add(
                FeedCodes.ConflictingReadings,
                $"{Wording.Number(Count(own))} of the {Wording.Number(own.Key.Readings)} readings of {own.Key.Name}{Total(own)} would be "
                    + "left out, because a later one has the same period and another value. That is more than a tenth, so the stamps "
                    + "cannot be trusted. Give each reading its own start, and each meter its own MeterReading.",
                new Place(own.First().Line)
            );
        }

        var differing = Count(lost);
        if (differing > 0 && refused.Count == 0)
        {
            log.Add(
                DiagnosticCode.RepeatedKey,
                $"{Wording.Count(differing, "reading")}{Total(lost)} {Were(differing)} left out, because a later one has the same "
                    + "period and another value, as here. Send one reading for each period, with its start in UTC.",
                new Place(lost[0].Line)
            );
        }

        if (_repeats - differing is var equal and > 0)
        {
            log.Add(
                FeedCodes.RepeatedReading,
                $"{Wording.Count(equal, "reading")} {Were(equal)} left out as a repeat of another with the same period and value. If "
                    + "they are two, such as both passes through the autumn hour, give each its own start.",
                new Place(_firstEqualLine)
            );
        }
    }

    private static string Were(long count) => count == 1 ? "was" : "were";

    private static long Count(IEnumerable<Lost> lost) => lost.Sum(each => each.Copies.Count);

    /// <summary>Such as " (1,200 Wh)". Voltages and registers have no total.</summary>
    private static string Total(IEnumerable<Lost> lost)
    {
        var totals = lost.Where(each => each.Series.AddsUp && each.Copies.Value is not null)
            .GroupBy(each => each.Series.Units, each => each.Copies.Value * each.Copies.Count)
            .Select(unit => string.Create(CultureInfo.InvariantCulture, $"{unit.Sum():#,0.######} {unit.Key}"))
            .ToList();
        return totals.Count == 0 ? "" : $" ({string.Join(", ", totals.Take(UnitsNamed))}{(totals.Count > UnitsNamed ? ", …" : "")})";
    }

    /// <summary>Equal readings of one period, with no other between them.</summary>
    private readonly record struct Copies(double? Value, double? Cost, long Count)
    {
        /// <summary>A cost that only one of them states is no sign of another reading.</summary>
        public bool DifferFrom(Copies other) => Value != other.Value || (Cost is not null && other.Cost is not null && Cost != other.Cost);
    }

    private readonly record struct Lost(Tally Series, Copies Copies, int Line);

    private sealed class Tally(BlockOwner owner)
    {
        public long Readings { get; set; }

        public string Name => $"{owner.Point}/{owner.Type.Id}";

        public string Units => owner.Type.Units ?? "of an unknown unit";

        public bool AddsUp { get; } = owner.Type.AddsUp;
    }
}
