using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Pnwsgd.Core.GreenButton;

/// <summary>One reading of a feed. What it does not state of its rate or its quality is empty text.</summary>
internal readonly record struct IntervalReading(BlockOwner Owner, DateTime Start, DateTime End, int Line)
{
    public (string TimeOfUse, string Tier, string CriticalPeak) Rate { get; init; }

    public double? Raw { get; init; }

    public double? Value { get; init; }

    public double? Cost { get; init; }

    public required string Quality { get; init; }

    public IntervalReading Later(TimeSpan by) => this with { Start = Start + by, End = End + by };

    public void WriteTo(IRowSink sink) =>
        sink.Add(
            FeedTables.IntervalReadings,
            [
                Cell.Of(Owner.Point), Cell.Of(Owner.Type.Id), Cell.Of(Start), Cell.Of(End), Cell.Of(Rate.TimeOfUse), Cell.Of(Rate.Tier),
                Cell.Of(Rate.CriticalPeak), Cell.Of(Raw), Cell.Of(Value), Cell.Of(Cost), Cell.Of(Quality), Cell.Of(Owner.Meter),
            ],
            Line
        );
}

/// <summary>Whose readings a block holds, and what they measure. A bulk feed has so many that only their hashes are kept.</summary>
internal sealed record BlockOwner(string Point, ReadingType Type, string Meter)
{
    public ulong SeriesKey { get; } = Hash(Point, Hash(Type.Id, 0));

    public ulong MeterKey { get; } = Hash(Meter, Hash(Point, Hash(Type.Id, 0)));

    public static ulong Hash(string text, ulong seed) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()), (long)seed);
}
