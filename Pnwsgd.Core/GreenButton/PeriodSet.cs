using System.IO.Hashing;
using System.Runtime.InteropServices;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Periods of meters, at one bit for each where they follow each other.</summary>
/// <param name="memory">Is told of each entry.</param>
internal sealed class PeriodSet(PeriodMemory memory)
{
    private readonly Dictionary<ulong, ulong> _chunks = [];

    /// <summary>False if it was there already.</summary>
    public bool Add(in IntervalReading reading)
    {
        var (chunk, bit) = Slot.Of(reading);
        ref var bits = ref CollectionsMarshal.GetValueRefOrAddDefault(_chunks, chunk, out var isKnown);
        var isNew = (bits & bit) == 0;
        bits |= bit;
        memory.Take(isKnown ? 0 : 1, reading.Line);
        return isNew;
    }

    public bool Contains(Slot slot) => (_chunks.GetValueOrDefault(slot.Chunk) & slot.Bit) != 0;
}

/// <summary>Bounds the entries that are kept of a feed's periods.</summary>
internal sealed class PeriodMemory(Limits limits)
{
    private const int EntriesInAPart = 16;

    private readonly Allowance _allowance = new(limits, "The feed, in its irregular and repeated periods,");
    private int _entries;

    public void Take(int entries, int line)
    {
        for (_entries += entries; _entries >= EntriesInAPart; _entries -= EntriesInAPart)
        {
            _allowance.Take(0, new Place(line));
        }
    }
}

/// <summary>A meter's period at one rate. Readings that follow each other share a chunk, 64 at a time.</summary>
internal readonly record struct Slot(ulong Chunk, ulong Bit)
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
