using System.Collections.Concurrent;
using NodaTime;
using NodaTime.TimeZones;

namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>The hours, as the clock shows them, that some zone in the world goes through twice.</summary>
internal static class AutumnHours
{
    private const int FirstYear = 1970;
    private const int LastYear = 2100;

    private static readonly ConcurrentDictionary<int, Interval[]> Years = new();

    /// <summary>Those within an hour of a day.</summary>
    public static Interval[] Around(DateTime day) =>
        day.Year is < FirstYear or > LastYear
            ? []
            : Array.FindAll(Years.GetOrAdd(day.Year, In), hour =>
                hour.End + TimeSpan.TicksPerHour > day.Ticks && hour.Start - TimeSpan.TicksPerHour < day.Ticks + TimeSpan.TicksPerDay
            );

    private static Interval[] In(int year)
    {
        var (from, to) = (Instant.FromUtc(year - 1, 12, 30, 0, 0), Instant.FromUtc(year + 1, 1, 3, 0, 0));
        return
        [
            .. TzdbDateTimeZoneSource
                .Default.CanonicalIdMap.Values.Distinct()
                .Select(id => DateTimeZoneProviders.Tzdb[id].GetZoneIntervals(from, to).ToList())
                .SelectMany(spans => spans.Zip(spans.Skip(1), Repeated))
                .Where(hour => hour.Length is > 0 and <= TimeSpan.TicksPerHour)
                .Distinct(),
        ];
    }

    private static Interval Repeated(ZoneInterval before, ZoneInterval after) =>
        new(after.IsoLocalStart.ToDateTimeUnspecified(), before.IsoLocalEnd.ToDateTimeUnspecified());
}
