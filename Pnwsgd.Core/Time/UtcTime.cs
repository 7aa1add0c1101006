namespace Pnwsgd.Core.Time;

/// <summary>Every time in the product is a UTC <see cref="DateTime"/> cut to the microsecond, which both stores keep exactly.</summary>
internal static class UtcTime
{
    public static DateTime Now(this TimeProvider clock) => Cut(clock.GetUtcNow().UtcDateTime);

    public static DateTime Cut(DateTime time) => new(time.Ticks - (time.Ticks % TimeSpan.TicksPerMicrosecond), DateTimeKind.Utc);

    public static DateTime ToSecond(this DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond));

    /// <summary>ISO 8601, with a fraction only where there is one. The SQLite views show the same text.</summary>
    public static string Iso(this DateTime time) =>
        time.ToString(
            time.Ticks % TimeSpan.TicksPerSecond == 0 ? "yyyy-MM-dd'T'HH:mm:ss'Z'" : "yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'",
            CultureInfo.InvariantCulture
        );

    /// <summary>Null if there is no such time. 24:00:00 is the next midnight.</summary>
    public static DateTime? From(
        int year,
        int month,
        int day,
        int hour,
        int minute,
        int second,
        int microsecond = 0,
        TimeSpan offset = default
    )
    {
        var isDate = year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        var isTime = hour < 24 ? minute < 60 && second < 60 : hour == 24 && minute + second + microsecond == 0;
        if (!isDate || !isTime)
        {
            return null;
        }

        var ticks =
            new DateTime(year, month, day).Ticks
            + (((((hour * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond)
            + (microsecond * TimeSpan.TicksPerMicrosecond)
            - offset.Ticks;
        return ticks >= 0 && ticks <= DateTime.MaxValue.Ticks ? new DateTime(ticks, DateTimeKind.Utc) : null;
    }

    /// <summary>Takes "A", "P" or nothing. An impossible hour for a twelve-hour clock gives one that no day has.</summary>
    public static int Hour(int hour, string half) =>
        (hour, half) switch
        {
            (_, "") => hour,
            (0 or > 12, _) => 99,
            (_, "a" or "A") => hour % 12,
            _ => (hour % 12) + 12,
        };

    /// <summary>The first six digits of a second's fraction.</summary>
    public static int Microseconds(ReadOnlySpan<char> digits)
    {
        var microseconds = 0;
        for (var i = 0; i < 6; i++)
        {
            microseconds = (microseconds * 10) + (i < digits.Length ? digits[i] - '0' : 0);
        }

        return microseconds;
    }
}
