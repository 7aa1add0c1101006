namespace Pnwsgd.Core.MeterData.Layouts;

/// <summary>Reads a clock's time without a regular expression, since every row has one or two.</summary>
internal static class TimeOfDay
{
    /// <summary>Takes 7:05, 07:05:00.5, 7:05 PM, 7 PM and 24:00, and after any of them Z or an offset.</summary>
    /// <param name="text">Trimmed.</param>
    /// <param name="ticks">Since midnight.</param>
    /// <param name="offset">In ticks, if it has one.</param>
    public static bool TryParse(ReadOnlySpan<char> text, out long ticks, out long? offset)
    {
        (ticks, offset) = (0, null);
        var (hour, minute, second, microsecond) = (Digits(ref text, 1, 2), 0, 0, 0);
        var hasMinutes = Take(ref text, ':');
        if (
            hasMinutes
            && (minute = Digits(ref text, 2, 2)) >= 0
            && Take(ref text, ':')
            && (second = Digits(ref text, 2, 2)) >= 0
            && Take(ref text, '.')
        )
        {
            var length = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
            microsecond = UtcTime.Microseconds(text[..length]);
            text = text[length..];
        }

        // One portal writes 12:15:am.
        second = second < 0 && text is ['a' or 'p', 'm'] ? 0 : second;
        text = text.TrimStart();
        if (text is ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..] or ['a' or 'A' or 'p' or 'P', '.', 'm' or 'M', '.', ..])
        {
            hour = hour < 0 ? hour : UtcTime.Hour(hour, text[0] is 'a' or 'A' ? "A" : "P");
            text = text[(text[1] == '.' ? 4 : 2)..].TrimStart();
        }
        else if (!hasMinutes)
        {
            return false;
        }

        ticks = (((((hour * 60L) + minute) * 60) + second) * TimeSpan.TicksPerSecond) + (microsecond * TimeSpan.TicksPerMicrosecond);
        return hour >= 0
            && minute is >= 0 and < 60
            && second is >= 0 and < 60
            && ticks <= TimeSpan.TicksPerDay
            && (text.IsEmpty || (offset = OffsetOf(text)) is not null);
    }

    /// <summary>Takes a whole hour from 0 to 24, or HHMM.</summary>
    public static bool TryParseNumber(ReadOnlySpan<char> text, out long ticks)
    {
        var isShort = text.Length <= 2;
        var number = Digits(ref text, 1, 4);
        ticks = (isShort ? number * 60 : (number / 100 * 60) + (number % 100)) * TimeSpan.TicksPerMinute;
        return number >= 0 && text.IsEmpty && (isShort || number % 100 < 60) && ticks <= TimeSpan.TicksPerDay;
    }

    /// <summary>Splits "A to B", "A - B", an ISO "A/B", or two times with a dash between them.</summary>
    public static bool TrySplit(ReadOnlySpan<char> period, out ReadOnlySpan<char> start, out ReadOnlySpan<char> end)
    {
        period = period.Contains('\u00A0') ? period.ToString().Replace('\u00A0', ' ') : period;
        foreach (var mark in (ReadOnlySpan<string>)[" to ", " - ", "–", " bis ", " tot ", " à ", "/", "-"])
        {
            var at = period.IndexOf(mark, StringComparison.OrdinalIgnoreCase);
            at = mark is "-" or "/" ? period.LastIndexOf(mark) : at;
            if (at > 0 && (mark is not ("-" or "/") || (period[..at].Contains(':') && period[at..].Contains(':'))))
            {
                start = period[..at].Trim();
                end = period[(at + mark.Length)..].Trim();
                return mark is not "-" || !start.Contains('T');
            }
        }

        start = end = default;
        return false;
    }

    private static long? OffsetOf(ReadOnlySpan<char> text)
    {
        if (text is "Z" or "z" or "UTC" or "GMT")
        {
            return 0;
        }

        var sign =
            Take(ref text, '-') ? -1
            : Take(ref text, '+') ? 1
            : 0;
        var hours = Digits(ref text, 2, 2);
        var minutes = Take(ref text, ':') || !text.IsEmpty ? Digits(ref text, 2, 2) : 0;
        return sign != 0 && text.IsEmpty && hours is >= 0 and <= 14 && minutes is >= 0 and < 60
            ? sign * ((hours * 60L) + minutes) * TimeSpan.TicksPerMinute
            : null;
    }

    private static bool Take(ref ReadOnlySpan<char> text, char mark)
    {
        var isThere = text is [var first, ..] && first == mark;
        text = isThere ? text[1..] : text;
        return isThere;
    }

    /// <summary>Negative if there are too few.</summary>
    private static int Digits(ref ReadOnlySpan<char> text, int least, int most)
    {
        var (number, count) = (0, 0);
        for (; count < most && count < text.Length && char.IsAsciiDigit(text[count]); count++)
        {
            number = (number * 10) + (text[count] - '0');
        }

        text = text[count..];
        return count < least ? -1 : number;
    }
}
