using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>A message's creation time follows the source's zone in a name as in XML, so that the two forms rank alike.</summary>
internal static class CreationTime
{
    /// <summary>A time that the clocks skipped or showed twice is an error, and gives the nearest instant.</summary>
    public static DateTime InUtc(WrittenTime written, ReadContext context, Place place)
    {
        if (context.Options.TimeZone is not { } clock)
        {
            return written.Time;
        }

        if (Placing.Of(clock, written) is { Doubt: not Doubt.None } placing)
        {
            var remarks = new ClockRemarks(clock);
            context.Log.Add(placing.Doubt == Doubt.Pass ? remarks.Twice(placing, "") : remarks.Skipped, place, $"{written}");
        }

        return clock.FindAlone(written).First;
    }
}
