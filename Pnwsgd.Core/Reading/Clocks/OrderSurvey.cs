using System.Runtime.InteropServices;

namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>What a whole reading of a file has shown of its streams, for the rows that cannot be placed on their own.</summary>
internal sealed class OrderSurvey
{
    private readonly Dictionary<string, StreamOrder> _streams = [];
    private readonly Dictionary<long, Interval> _ends = [];

    public StreamOrder? Find(string stream) => _streams.GetValueOrDefault(stream);

    /// <summary>For a row with two possible ends, the one at which its neighbour starts.</summary>
    public Interval? EndOf(long row) => _ends.TryGetValue(row, out var interval) ? interval : null;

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
