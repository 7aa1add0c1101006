using System.IO.Hashing;
using System.Runtime.InteropServices;
using Pnwsgd.Core.GreenButton.Counting;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>
/// Says what is left out because a meter has one period twice, of which the store keeps the later. A first pass keeps one bit for each
/// reading. Only a feed with a repeat is read once more, for the values of those periods.
/// </summary>
internal sealed class RepeatedPeriods(ReadContext context)
{
    private const int EntriesInAPart = 16;
    private const int UnitsNamed = 4;

    // A series may lose one reading in so many.
    private const int Share = 10;

    private readonly Allowance _allowance = new(context.Options.Limits, "The feed, in its irregular and repeated periods,");
    private readonly Dictionary<ulong, ulong> _seen = [];
    private readonly Dictionary<ulong, ulong> _doubled = [];
    private readonly Dictionary<ulong, Tally> _series = [];
    private readonly Dictionary<Slot, Amount> _latest = [];
    private readonly Dictionary<(Slot Slot, Amount Amount), (Tally Series, int Line)> _replaced = [];
    private long _entries;
    private long _repeats;
    private int _firstEqualLine;

    public bool NeedsValues => _repeats > 0;

    /// <summary>For each reading of the first pass.</summary>
    public void Note(in IntervalReading reading)
    {
        var (chunk, bit) = Slot.Of(reading);
        ref var seen = ref CollectionsMarshal.GetValueRefOrAddDefault(_seen, chunk, out var isKnown);
        if ((seen & bit) != 0)
        {
            _repeats++;
            CollectionsMarshal.GetValueRefOrAddDefault(_doubled, chunk, out _) |= bit;
            CollectionsMarshal.GetValueRefOrAddDefault(_series, reading.Owner.SeriesKey, out _) ??= new Tally(reading.Owner);
        }

        seen |= bit;
        Keep(isKnown ? 0 : 1, reading.Line);
    }

    /// <summary>For each reading of the second pass.</summary>
    public void Weigh(in IntervalReading reading)
    {
        if (!_series.TryGetValue(reading.Owner.SeriesKey, out var series))
        {
            return;
        }

        series.Readings++;
        var (slot, amount) = (Slot.Of(reading), new Amount(reading.Value ?? double.NaN, reading.Cost ?? double.NaN));
        if ((_doubled.GetValueOrDefault(slot.Chunk) & slot.Bit) == 0)
        {
            return;
        }

        if (!_latest.TryGetValue(slot, out var earlier))
        {
            Keep(2, reading.Line);
        }
        else if (earlier != amount && _replaced.TryAdd((slot, earlier), (series, reading.Line)))
        {
            Keep(2, reading.Line);
        }
        else if (_firstEqualLine == 0)
        {
            _firstEqualLine = reading.Line;
        }

        _latest[slot] = amount;
    }

    public void Report()
    {
        var lost = _replaced
            .Where(pair => _latest[pair.Key.Slot] != pair.Key.Amount)
            .Select(pair => new Lost(pair.Value.Series, pair.Key.Amount.Value, pair.Value.Line))
            .ToList();
        var refused = lost.GroupBy(reading => reading.Series).Where(own => own.Count() * (long)Share > own.Key.Readings).ToList();
        foreach (var own in refused)
        {
            context.Log.Add(
                FeedCodes.ConflictingReadings,
                $"{Wording.Number(own.Count())} of the {Wording.Number(own.Key.Readings)} readings of {own.Key.Name}{Total(own)} would be "
                    + "left out, because a later one has the same period and another value. That is more than a tenth, so the stamps "
                    + "cannot be trusted. Give each reading its own start, and each meter its own MeterReading.",
                new Place(own.First().Line)
            );
        }

        if (lost.Count > 0 && refused.Count == 0)
        {
            context.Log.Add(
                DiagnosticCode.RepeatedKey,
                $"{Wording.Count(lost.Count, "reading")}{Total(lost)} {Were(lost.Count)} left out, because a later one has the same "
                    + "period and another value, as here. Send one reading for each period, with its start in UTC.",
                new Place(lost[0].Line)
            );
        }

        if (_repeats - lost.Count is var equal and > 0)
        {
            context.Log.Add(
                FeedCodes.RepeatedReading,
                $"{Wording.Count(equal, "reading")} {Were(equal)} left out as a repeat of another with the same period and value. If "
                    + "they are two, such as both passes through the autumn hour, give each its own start.",
                new Place(_firstEqualLine)
            );
        }
    }

    private static string Were(long count) => count == 1 ? "was" : "were";

    /// <summary>Such as " (1,200 Wh)". Voltages and registers have no total.</summary>
    private static string Total(IEnumerable<Lost> readings)
    {
        var totals = readings
            .Where(reading => reading.Series.AddsUp && !double.IsNaN(reading.Value))
            .GroupBy(reading => reading.Series.Units, reading => reading.Value)
            .Select(unit => string.Create(CultureInfo.InvariantCulture, $"{unit.Sum():#,0.######} {unit.Key}"))
            .ToList();
        return totals.Count == 0 ? "" : $" ({string.Join(", ", totals.Take(UnitsNamed))}{(totals.Count > UnitsNamed ? ", …" : "")})";
    }

    private void Keep(int entries, int line)
    {
        for (_entries += entries; _entries >= EntriesInAPart; _entries -= EntriesInAPart)
        {
            _allowance.Take(0, new Place(line));
        }
    }

    /// <summary>A meter's period at one rate. Readings that follow each other share a chunk, 64 at a time.</summary>
    private readonly record struct Slot(ulong Chunk, ulong Bit)
    {
        private const long StepOfInstants = 15 * TimeSpan.TicksPerMinute;

        public static Slot Of(in IntervalReading reading)
        {
            var (length, rate) = ((reading.End - reading.Start).Ticks, reading.Rate);
            var (index, phase) = Math.DivRem(reading.Start.Ticks, length > 0 ? length : StepOfInstants);
            var track = rate is ("", "", "")
                ? reading.Owner.MeterKey
                : BlockOwner.Hash($"{rate.TimeOfUse},{rate.Tier},{rate.CriticalPeak}", reading.Owner.MeterKey);
            ReadOnlySpan<long> key = [length, phase, index / 64];
            return new Slot(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(key), (long)track), 1UL << (int)(index % 64));
        }
    }

    /// <summary>NaN stands for none.</summary>
    private readonly record struct Amount(double Value, double Cost);

    private readonly record struct Lost(Tally Series, double Value, int Line);

    private sealed class Tally(BlockOwner owner)
    {
        private bool? _addsUp;

        public long Readings { get; set; }

        public string Name => $"{owner.Point}/{owner.Type.Id}";

        public string Units => owner.Type.Units ?? "of an unknown unit";

        public bool AddsUp => _addsUp ??= new Quantity(owner.Type).AddsUp;
    }
}
