using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Reads the dates and the zone of a configuration.</summary>
internal static partial class ConfigurationTimes
{
    public static bool IsTime(ConfigurationLine line) => Time().IsMatch(line.Text);

    /// <summary>Since 2013, a start that is written to the nanosecond makes that the unit of the timestamps.</summary>
    public static bool HasNanoseconds(ConfigurationLine line) => Time().Match(line.Text).Groups["fraction"].Length > 6;

    public static (DateTime Start, DateTime? Trigger) Read(ConfigurationLine start, ConfigurationLine trigger, int revision)
    {
        var monthFirst = revision == 1991;
        if (Parse(start, monthFirst) is null && Parse(start, !monthFirst) is not null)
        {
            monthFirst = !monthFirst;
            start.Repair(
                "date order",
                start[0],
                $"can only be read with the {(monthFirst ? "month" : "day")} first. Write {Pattern(revision)}."
            );
        }

        var first = Parse(start, monthFirst)
            ?? throw start.Refusal(start.Text, $"is not the time of the first sample. Write {Pattern(revision)},hh:mm:ss.ssssss.");
        var triggered = Parse(trigger, monthFirst);
        if (triggered is null)
        {
            trigger.Repair(
                "trigger",
                trigger.Text,
                $"is not a time, so the recording has no trigger. Write {Pattern(revision)},hh:mm:ss.ssssss."
            );
        }

        return (first, triggered);
    }

    public static TimeSpan? Offset(ConfigurationLine line)
    {
        if (
            Zone().Match(line[0]) is { Success: true } zone
            && new TimeSpan(Number(zone, "hours"), Number(zone, "minutes"), 0) is { TotalHours: <= 14 } offset
        )
        {
            return line[0][0] == '-' ? -offset : offset;
        }

        if (line[0] is not ("" or "x" or "X"))
        {
            line.Repair("zone", line[0], "is not an offset from UTC and is ignored. Write one such as +10 or +9h30.");
        }

        return null;
    }

    private static string Pattern(int revision) => revision == 1991 ? "mm/dd/yy" : "dd/mm/yyyy";

    private static DateTime? Parse(ConfigurationLine line, bool monthFirst)
    {
        if (Time().Match(line.Text) is not { Success: true } match)
        {
            return null;
        }

        var (a, b, c) = (Number(match, "a"), Number(match, "b"), Number(match, "c"));
        var fullYear = match.Groups["c"].Length > 2 ? c : c + (c < 70 ? 2000 : 1900);
        var (year, month, day) =
            match.Groups["a"].Length == 4 ? (a, b, c)
            : monthFirst ? (fullYear, a, b)
            : (fullYear, b, a);
        var microseconds = UtcTime.Microseconds(match.Groups["fraction"].ValueSpan);
        return
            UtcTime.From(year, month, day, Number(match, "hour"), Number(match, "minute"), Number(match, "second"), microseconds)
                is { } time
            ? DateTime.SpecifyKind(time, DateTimeKind.Unspecified)
            : null;
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(?<a>[0-9]{1,4})[/.-] ?(?<b>[0-9]{1,2})[/.-] ?(?<c>[0-9]{1,4})\s*,\s*"
            + @"(?<hour>[0-9]{1,2}): ?(?<minute>[0-9]{1,2}): ?(?<second>[0-9]{1,2})(\.(?<fraction>[0-9]*))?[\s,]*$"
    )]
    private static partial Regex Time();

    [GeneratedRegex("^[+-]?(?<hours>[0-9]{1,2})([hH:](?<minutes>[0-5][0-9])?)?$")]
    private static partial Regex Zone();
}
