using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Time;

/// <summary>An xs:duration: calendar months, which vary in length, and a fixed remainder.</summary>
internal readonly partial record struct IsoDuration(int Months, TimeSpan Fixed)
{
    private const int MostMonths = 12 * 9999;

    /// <summary>Null if the text is not a duration, is negative, or is longer than the calendar.</summary>
    public static IsoDuration? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        decimal Part(string name) =>
            match.Groups[name].Success ? decimal.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;

        var months = (Part("years") * 12) + Part("months");
        var seconds = (((((Part("days") * 24) + Part("hours")) * 60) + Part("minutes")) * 60) + Part("seconds");
        return months <= MostMonths && seconds <= MostMonths * 31m * 86400
            ? new IsoDuration((int)months, TimeSpan.FromMicroseconds((long)(seconds * 1_000_000)))
            : null;
    }

    /// <summary>Whether this is the time from start to end. A month from the last of one month may end on the last of the next.</summary>
    public bool Spans(DateTime start, DateTime end)
    {
        if (Months == 0 || end - start < Fixed)
        {
            return end - start == Fixed && Months == 0;
        }

        var calendarEnd = end - Fixed;
        return ((calendarEnd.Year - start.Year) * 12) + calendarEnd.Month - start.Month == Months
            && (start.AddMonths(Months) == calendarEnd || calendarEnd.AddMonths(-Months) == start);
    }

    [GeneratedRegex(
        """
            \A P (?!\z) ((?<years>[0-9]{1,12})Y)? ((?<months>[0-9]{1,12})M)? ((?<days>[0-9]{1,12})D)?
            (T (?!\z) ((?<hours>[0-9]{1,12})H)? ((?<minutes>[0-9]{1,12})M)? ((?<seconds>[0-9]{1,12}(\.[0-9]{1,15})?)S)?)? \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
