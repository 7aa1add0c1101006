using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Reading.Values;

/// <summary>Reads xs:dateTime and the ways that spreadsheets and scripts write a time. The machine's zone and culture play no part.</summary>
internal sealed partial class TimeParser(Conventions conventions) : ValueParser
{
    private const string Example = "2011-12-17T09:30:00Z";
    private const string SetTheOrder =
        $"Write it like {Example}, or ask the operator to set the source's DateOrder to MonthFirst or DayFirst.";
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    private static readonly Remark Repaired = new(
        DiagnosticCode.TimeRepaired,
        $"was understood, but is not an xs:dateTime. Write times like {Example}."
    );
    private static readonly Remark ShortYear = new(
        DiagnosticCode.TimeRepaired,
        "has a two-digit year, which was read as one from 1970 to 2069. Write all four digits.",
        "year"
    );
    private static readonly Remark NoZone = new(
        DiagnosticCode.NoTimeZone,
        "has no time zone and was read as UTC. End each time with Z or an offset."
    );
    private static readonly Remark Truncated = new(
        DiagnosticCode.TimeTruncated,
        "was cut to the microsecond, which is the finest that is stored."
    );

    /// <summary>Of the last time that was not refused. One without an offset is given as if it were UTC.</summary>
    public TimeForm Form { get; private set; }

    /// <summary>The form that nearly every value has: yyyy-MM-ddTHH:mm:ssZ.</summary>
    public static bool TryPlain(ReadOnlySpan<char> text, out DateTime time)
    {
        time = default;
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T', _, _, ':', _, _, ':', _, _, 'Z'])
        {
            return false;
        }

        var (century, year, month, day) = (TwoDigits(text, 0), TwoDigits(text, 2), TwoDigits(text, 5), TwoDigits(text, 8));
        var (hour, minute, second) = (TwoDigits(text, 11), TwoDigits(text, 14), TwoDigits(text, 17));
        if (
            (century | year | month | day | hour | minute | second) < 0
            || UtcTime.From((century * 100) + year, month, day, hour, minute, second) is not { } valid
        )
        {
            return false;
        }

        time = valid;
        return true;
    }

    public override Cell Parse(ReadOnlySpan<char> text, Place place, List<Remark> remarks)
    {
        Form = TimeForm.Instant;
        if (TryPlain(text, out var plain))
        {
            return Cell.Of(plain);
        }

        if (text.Length > 80 || AnyTime().Match(text.ToString()) is not { Success: true } match)
        {
            return Reject(
                remarks,
                DiagnosticCode.BadTime,
                SerialDay().IsMatch(text)
                    ? $"is a number, perhaps a spreadsheet's count of days. Format the column as a date, like {Example}."
                    : $"is not a date and time. Write it like {Example}."
            );
        }

        if (match.Groups["zoneName"].Success)
        {
            return Reject(
                remarks,
                DiagnosticCode.BadTime,
                "names its zone with letters that mean different things in different places. Write Z or an offset such as -08:00."
            );
        }

        if (!TryMonthAndDay(match, place, remarks, out var month, out var day))
        {
            return Cell.Null;
        }

        var year = Part(match, "year");
        if (match.Groups["year"].Length == 2)
        {
            // 13/07/12 is year first in some places. A month that comes first or has a name rules that out, and so does the setting.
            if (
                match.Groups["first"].Success
                && conventions.GivenOrder(MarkOf(match)) is null
                && conventions.FindDateOrder(MarkOf(match)) != DateOrder.MonthFirst
            )
            {
                return Reject(remarks, DiagnosticCode.AmbiguousDate, $"has a two-digit year, which could also be its day. {SetTheOrder}");
            }

            year += year < 70 ? 2000 : 1900;
            remarks.Add(ShortYear);
        }

        var fraction = match.Groups["fraction"].ValueSpan;
        var offset = new TimeSpan(Part(match, "offsetHours"), Part(match, "offsetMinutes"), 0);
        var time = UtcTime.From(
            year,
            month,
            day,
            UtcTime.Hour(Part(match, "hour"), match.Groups["half"].Value),
            Part(match, "minute"),
            Part(match, "second"),
            UtcTime.Microseconds(fraction),
            match.Groups["sign"].Value is "-" or "−" ? -offset : offset
        );
        if (time is null || offset > TimeSpan.FromHours(14))
        {
            return Reject(remarks, DiagnosticCode.BadTime, $"is not a real date and time. Check it, and write it like {Example}.");
        }

        if (!SchemaTime().IsMatch(text))
        {
            remarks.Add(Repaired);
        }

        if (!match.Groups["utc"].Success && !match.Groups["sign"].Success)
        {
            Form = match.Groups["hour"].Success ? TimeForm.Clock : TimeForm.Date;
            remarks.Add(NoZone);
        }

        if (fraction.Length > 6 && fraction[6..].ContainsAnyExcept('0'))
        {
            remarks.Add(Truncated);
        }

        return Cell.Of(time.Value);
    }

    private static int TwoDigits(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]) ? ((text[at] - '0') * 10) + (text[at + 1] - '0') : -1;

    private static int Part(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static char MarkOf(Match match) => match.Groups["mark"].ValueSpan[0];

    private static int MonthNamed(string name) =>
        1
        + Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, month =>
            month.StartsWith(name, StringComparison.OrdinalIgnoreCase)
        );

    private bool TryMonthAndDay(Match match, Place place, List<Remark> remarks, out int month, out int day)
    {
        if (!match.Groups["first"].Success)
        {
            month = match.Groups["monthName"] is { Success: true } name ? MonthNamed(name.Value) : Part(match, "month");
            day = Part(match, "day");
            return true;
        }

        var (first, second) = (Part(match, "first"), Part(match, "middle"));
        (month, day) = (first, second);
        if (first == second || Math.Min(first, second) is 0 or > 12 || Math.Max(first, second) > 31)
        {
            return true;
        }

        DateOrder? proven =
            first > 12 ? DateOrder.DayFirst
            : second > 12 ? DateOrder.MonthFirst
            : null;
        if (proven is not null && !conventions.Prove(MarkOf(match), proven.Value, place.Line))
        {
            var (has, other) = proven == DateOrder.DayFirst ? ("day", "month") : ("month", "day");
            Reject(
                remarks,
                DiagnosticCode.AmbiguousDate,
                $"has the {has} first, but {conventions.OrderEvidence(MarkOf(match))} has the {other} first. Write dates like {Example}."
            );
            return false;
        }

        switch (proven ?? conventions.FindDateOrder(MarkOf(match)))
        {
            case null:
                Reject(
                    remarks,
                    DiagnosticCode.AmbiguousDate,
                    $"could have the day or the month first, and no date in the file shows which. {SetTheOrder}"
                );
                return false;
            case DateOrder.DayFirst:
                (month, day) = (second, first);
                return true;
            default:
                return true;
        }
    }

    [GeneratedRegex(
        """
            \A ((mon|tue|wed|thu|fri|sat|sun) [a-z]* \.? ,? \s+)?
            ( (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})
            | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})
            | (?<first>[0-9]{1,2}) (?<mark>[-/.]) (?<middle>[0-9]{1,2}) [-/.] (?<year>[0-9]{4}|[0-9]{2})
            | (?<year>[0-9]{4}) [-\s] (?<monthName>[a-z]{3,9}) [-\s] (?<day>[0-9]{1,2})
            | (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-/\s]? (?<monthName>[a-z]{3,9}) \.? ,? [-/\s]? (?<year>[0-9]{4}|[0-9]{2})
            | (?<monthName>[a-z]{3,9}) \.? [-\s]+ (?<day>[0-9]{1,2}) (st|nd|rd|th)? ,? [-\s]+ (?<year>[0-9]{4}|[0-9]{2}) )
            ( ( (T | ,?\s+) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (: (?<second>[0-9]{2}) ([.,] (?<fraction>[0-9]+))?)?
              | ,?\s+ (?<hour>[0-9]{1,2}) (?=\s*[ap]\.?m)
              | T (?<hour>[0-9]{2}) (?<minute>[0-9]{2}) ((?<second>[0-9]{2}) ([.,] (?<fraction>[0-9]+))?)? )
              (\s* (?<half>[ap]) \.? m \.?)?
              (\s* ( (?<utc>Z|UTC|GMT)
                   | (UTC|GMT)? (?<sign>[-+−]) ((?<offsetHours>[0-9]{2}) (?<offsetMinutes>[0-5][0-9]) | (?<offsetHours>[0-9]{1,2}) (: (?<offsetMinutes>[0-5][0-9]))?)
                   | (?<zoneName>[a-z]{2,5}) ))?
            | (?<utc>Z) )? \z
            """,
        Options
    )]
    private static partial Regex AnyTime();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[-+][0-9]{2}:[0-9]{2})?\z")]
    private static partial Regex SchemaTime();

    [GeneratedRegex(@"\A[0-9]+([.,][0-9]+)?\z")]
    private static partial Regex SerialDay();
}
