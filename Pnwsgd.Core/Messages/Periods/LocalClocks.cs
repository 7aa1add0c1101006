using NodaTime;

namespace Pnwsgd.Core.Messages.Periods;

/// <summary>How far the clocks of the specification's zones were from UTC, by the rules of each year.</summary>
internal static class LocalClocks
{
    // The schema lists the first three. The others are for an operator who adds them.
    private static readonly Dictionary<string, string> Zones = new()
    {
        ["PT"] = "America/Los_Angeles",
        ["MT"] = "America/Denver",
        ["CT"] = "America/Chicago",
        ["ET"] = "America/New_York",
        ["AT"] = "America/Halifax",
        ["AKT"] = "America/Anchorage",
    };

    /// <summary>From 1967, when the United States' dates became uniform, through 2199. None for a zone that is not known.</summary>
    public static IEnumerable<ClockPeriod> Of(string zone)
    {
        var (first, last) = (Instant.FromUtc(1967, 1, 1, 0, 0), Instant.FromUtc(2200, 1, 1, 0, 0));
        return from interval in Zones.TryGetValue(zone, out var name) ? DateTimeZoneProviders.Tzdb[name].GetZoneIntervals(first, last) : []
               select new ClockPeriod
               {
                   TimeZone = zone,
                   StartDateTime = (interval.HasStart ? Instant.Max(interval.Start, first) : first).ToDateTimeUtc(),
                   EndDateTime = (interval.HasEnd ? Instant.Min(interval.End, last) : last).ToDateTimeUtc(),
                   StandardSeconds = interval.StandardOffset.Seconds,
                   ClockSeconds = interval.WallOffset.Seconds,
               };
    }
}

internal sealed record ClockPeriod : Dated
{
    public required string TimeZone { get; init; }

    public int StandardSeconds { get; init; }

    /// <summary>With daylight saving, while that is in force.</summary>
    public int ClockSeconds { get; init; }
}
