using NodaTime;
using NodaTime.TimeZones;

namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>The clocks of one IANA zone. The rules come with NodaTime, so they are the same on every machine.</summary>
internal sealed class ZoneClock(DateTimeZone zone)
{
    public const string Form = "an IANA time zone, such as America/Los_Angeles or UTC";

    public string Name => zone.Id;

    /// <summary>Null if there is no such zone. Letter case does not matter.</summary>
    public static ZoneClock? Named(string name) =>
        DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known
            ? new ZoneClock(DateTimeZoneProviders.Tzdb[known])
            : null;

    /// <summary>What a wrong name may stand for, as a question with a leading space, or nothing.</summary>
    public static string DidYouMean(string name)
    {
        // The sign in Etc/GMT+8 is the reverse of an offset's, so the nearest spelling of an offset would be the wrong zone.
        if (name.Any(char.IsAsciiDigit))
        {
            return "";
        }

        var (word, ids) = (name.Trim().Replace(' ', '_'), DateTimeZoneProviders.Tzdb.Ids);
        var windowsName = name.ToUpperInvariant() switch
        {
            "PST" or "PDT" or "PT" => "Pacific Standard Time",
            "MDT" or "MT" => "Mountain Standard Time",
            _ => name,
        };
        var known = TzdbDateTimeZoneSource
            .Default.WindowsToTzdbIds.Where(pair =>
                pair.Key.Equals(windowsName, StringComparison.OrdinalIgnoreCase)
                || pair.Key.Equals($"{name} Standard Time", StringComparison.OrdinalIgnoreCase)
            )
            .Select(pair => pair.Value)
            .Concat(ids.Where(id => id.EndsWith($"/{word}", StringComparison.OrdinalIgnoreCase)))
            .Take(1)
            .ToList();
        return Spelling.DidYouMean(known.Count > 0 ? known : Spelling.Nearest(word, ids));
    }

    /// <summary>Stops at the ends of the calendar, where 9999-12-31 stands for never.</summary>
    public static DateTime Add(DateTime time, TimeSpan span) =>
        new(Math.Clamp(time.Ticks + span.Ticks, 0, Time.Period.Always.To.Ticks), DateTimeKind.Utc);

    public TimeSpan OffsetAt(DateTime instant) => zone.GetUtcOffset(Instant.FromDateTimeUtc(instant)).ToTimeSpan();

    /// <summary>The last change that has begun when the clock shows a time, and the next. Those beyond all time change nothing.</summary>
    public (ClockChange Last, ClockChange Next) ChangesAround(long shown)
    {
        var span = zone.GetZoneInterval(Instant.FromDateTimeUtc(Add(new DateTime(0, DateTimeKind.Utc), new(shown - TimeSpan.TicksPerDay))));
        while (EndOf(span).Low <= shown)
        {
            span = zone.GetZoneInterval(span.End);
        }

        var offset = span.WallOffset.Ticks;
        var last = span.HasStart ? EndOf(zone.GetZoneInterval(span.Start - Duration.Epsilon)) : new(long.MinValue / 2, offset, offset);
        return (last, EndOf(span));
    }

    /// <summary>The instant as these clocks show it, with their offset. In UTC where the offset cannot be written.</summary>
    public string Write(DateTime instant) =>
        OffsetAt(instant) is { Ticks: not 0, Seconds: 0 } offset && offset.Duration().TotalHours <= 14 && instant.Year is > 1 and < 9999
            ? (instant + offset).Iso()[..^1] + Write(offset)
            : instant.Iso();

    public static string Write(TimeSpan offset) =>
        (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture);

    public Showings Find(WrittenTime written)
    {
        if (!written.IsLocal)
        {
            return Showings.Once(written.Time);
        }

        var mapping = zone.MapLocal(LocalDateTime.FromDateTime(written.Time));
        var first = Add(written.Time, -mapping.EarlyInterval.WallOffset.ToTimeSpan());
        if (mapping.Count == 0)
        {
            var change = mapping.LateInterval.Start.ToDateTimeUtc();
            return first == change && written.Form == TimeForm.Date ? Showings.Once(change) : new(0, change, change, first == change);
        }

        return mapping.Count == 1 || written.Form == TimeForm.Date
            ? Showings.Once(first)
            : new(2, first, Add(written.Time, -mapping.LateInterval.WallOffset.ToTimeSpan()));
    }

    /// <summary>For a time that is no reading's. Midnight starts its day also where the clocks skip it.</summary>
    public Showings FindAlone(WrittenTime written) =>
        Find(written) is var found && found.Count == 0 && written.IsLocalMidnight ? Find(written.AsDate()) : found;

    private ClockChange EndOf(ZoneInterval span) =>
        span.HasEnd
            ? new(span.End.ToDateTimeUtc().Ticks, span.WallOffset.Ticks, zone.GetUtcOffset(span.End).Ticks)
            : new(long.MaxValue / 2, span.WallOffset.Ticks, span.WallOffset.Ticks);
}

/// <summary>When the clocks showed a time.</summary>
/// <param name="Count">2 in the hour that they repeat, and 0 in the one that they skip.</param>
/// <param name="First">For a skipped time, the instant of the change.</param>
/// <param name="Last">Differs from the first only in the repeated hour.</param>
/// <param name="StartsSkip">It is the instant of the change on the old clock, such as 02:00 in spring.</param>
internal readonly record struct Showings(int Count, DateTime First, DateTime Last, bool StartsSkip = false)
{
    public static Showings Once(DateTime instant) => new(1, instant, instant);
}
