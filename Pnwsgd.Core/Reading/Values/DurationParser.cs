using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Reading.Values;

/// <summary>Keeps an xs:duration as it was sent, and rewrites 00:15:00 as one.</summary>
internal sealed partial class DurationParser : ValueParser
{
    public override Cell Parse(ReadOnlySpan<char> text, Place place, List<Remark> remarks)
    {
        var sent = text.ToString();
        if (IsoDuration.Parse(sent) is not null)
        {
            return Cell.Of(sent);
        }

        var repaired = ClockForm().Match(sent) is { Success: true } clock ? FromClock(clock) : sent.ToUpperInvariant();
        if (IsoDuration.Parse(repaired) is null)
        {
            return Reject(
                remarks,
                DiagnosticCode.BadDuration,
                "is not a duration. Write PT15M or 00:15:00 for 15 minutes, P1D for a day, P1M for a month."
            );
        }

        remarks.Add(new Remark(DiagnosticCode.DurationRepaired, $"was read as {repaired}. Write it so."));
        return Cell.Of(repaired);
    }

    private static string FromClock(Match clock)
    {
        string Part(string name, string unit) =>
            clock.Groups[name].Value.TrimStart('0') switch
            {
                "" => "",
                ['.', ..] fraction => fraction.TrimEnd('0') is "." ? "" : $"0{fraction.TrimEnd('0')}{unit}",
                var digits => (digits.Contains('.', StringComparison.Ordinal) ? digits.TrimEnd('0').TrimEnd('.') : digits) + unit,
            };

        var (days, time) = (Part("days", "D"), Part("hours", "H") + Part("minutes", "M") + Part("seconds", "S"));
        return time.Length > 0 ? $"P{days}T{time}"
            : days.Length > 0 ? $"P{days}"
            : "PT0S";
    }

    // Two parts, as in 0:15, could be hours and minutes or minutes and seconds, so three are needed.
    [GeneratedRegex(
        @"\A((?<days>[0-9]+)\.)?(?<hours>[0-9]+):(?<minutes>[0-5][0-9]):(?<seconds>[0-5][0-9](\.[0-9]+)?)\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex ClockForm();
}
