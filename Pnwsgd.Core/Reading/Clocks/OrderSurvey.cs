using System.Runtime.InteropServices;

namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>What a whole reading of a file has shown of its streams, for the rows that cannot be placed on their own.</summary>
internal sealed class OrderSurvey
{
    private readonly Dictionary<string, StreamOrder> _streams = [];
    private readonly Dictionary<long, Interval> _ends = [];
    private readonly Dictionary<string, long> _lost = [];
    private long _lostOfAnyStream;

    public StreamOrder? Find(string stream) => _streams.GetValueOrDefault(stream);

    /// <summary>For a row with two possible ends, the one at which its neighbour starts.</summary>
    public Interval? EndOf(long row) => _ends.TryGetValue(row, out var interval) ? interval : null;

    /// <summary>How many bad rows may be the stream's, and have no times that its order could be shown.</summary>
    public long LostOf(string stream) => _lost.GetValueOrDefault(stream) + _lostOfAnyStream;

    /// <param name="stream">Null if it could not be read either.</param>
    public void Lose(string? stream)
    {
        ref var count = ref stream is null ? ref _lostOfAnyStream : ref CollectionsMarshal.GetValueRefOrAddDefault(_lost, stream, out _);
        count++;
    }

    public StreamOrder Add(string stream, bool isEvent, Placing placing, long row, int line)
    {
        var order = CollectionsMarshal.GetValueRefOrAddDefault(_streams, stream, out _) ??= new StreamOrder(isEvent);
        if (order.Previous is (var previous, > 0 and var previousRow))
        {
            SettleEnd(previous, previousRow, placing);
            SettleEnd(placing, row, previous);
        }

        order.Add(placing, row, line);
        return order;
    }

    /// <summary>An end may be written as the last second or minute that the row covers.</summary>
    private static bool Meets(Interval interval, Interval next) => Math.Abs(next.Start - interval.End) <= TimeSpan.TicksPerMinute;

    private void SettleEnd(Placing placing, long row, Placing neighbour)
    {
        if (placing.Doubt is not (Doubt.End or Doubt.EndOfDay))
        {
            return;
        }

        foreach (var interval in (ReadOnlySpan<Interval>)[placing.Other, placing.Interval])
        {
            if (Meets(interval, neighbour.Early) || Meets(interval, neighbour.Late))
            {
                _ends[row] = interval;
            }
        }
    }
}
