using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>ESPI's own kinds of value: Unix times, periods, and whole numbers with a power of ten.</summary>
internal static class EspiValues
{
    public const int MoneyMultiplier = -5;

    private static readonly decimal Earliest = (DateTime.MinValue - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond;
    private static readonly decimal Latest = (DateTime.MaxValue - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond;

    // A number past the latest second, and up to this, is a time from 1978 to 2286 in milliseconds.
    private const long LatestInMilliseconds = 9_999_999_999_999;

    // No period lasts this many seconds, which is over two years. As milliseconds it is the shortest day.
    private static readonly TimeSpan ShortestInMilliseconds = TimeSpan.FromHours(23 * 1000);

    /// <summary>Seconds since 1970. The model's own form, an xs:dateTime, is read too, and so are a side field's milliseconds.</summary>
    public static DateTime? UnixTime(this PartValues values, XmlPart? part)
    {
        if (values.Milliseconds(part) is { } milliseconds)
        {
            values.Report(DiagnosticCode.TimeRepaired, part!, "was read as milliseconds. Write the seconds since 1970.");
            return DateTime.UnixEpoch.AddTicks(milliseconds * TimeSpan.TicksPerMillisecond);
        }

        const string Fault = "is not a time. Write the seconds since 1970, such as 1331442000.";
        return part?.Text.Contains(':', StringComparison.Ordinal) == true
            ? values.Time(part)
            : DateTime.UnixEpoch + values.Seconds(part, Earliest, Latest, DiagnosticCode.BadTime, Fault);
    }

    /// <summary>Null after an error, or if too little is known.</summary>
    public static (DateTime Start, DateTime End)? Period(
        this PartValues values,
        XmlPart? period,
        DateTime? usualStart = null,
        long? usualSeconds = null
    ) => values.Bounds(period, usualStart, usualSeconds) is ({ } start, { } end) ? (start, end) : null;

    /// <summary>Any two of start, end and duration give the third.</summary>
    /// <param name="values">Takes the errors.</param>
    /// <param name="period">A DateTimeInterval, or a reading in the model's own form.</param>
    /// <param name="usualStart">For a reading that gives no time.</param>
    /// <param name="usualSeconds">For one that gives no duration.</param>
    public static (DateTime? Start, DateTime? End) Bounds(
        this PartValues values,
        XmlPart? period,
        DateTime? usualStart = null,
        long? usualSeconds = null
    )
    {
        var start = values.UnixTime(period?["start"] ?? period?["timeStamp"]);
        var end = values.UnixTime(period?["end"] ?? period?["endTimeStamp"]);
        var duration = values.Duration(period?["duration"], mayBeMilliseconds: values.Milliseconds(period?["start"]) is not null);
        if (end - start != duration && (start, end, duration) is (not null, not null, not null))
        {
            values.Report(DiagnosticCode.DurationMismatch, period!["duration"]!, "is not the time from the start to the end, which count.");
        }

        duration ??= usualSeconds * TimeSpan.FromSeconds(1);
        start ??= end is null ? usualStart : Later(end, -duration);
        end ??= Later(start, duration);
        (start, end) = (values.Exact(start, period, "start"), values.Exact(end, period, "end"));
        if (end < start)
        {
            values.Report(
                DiagnosticCode.EndBeforeStart,
                period!,
                $"it ends at {end.Value.Iso()}, before its start, {start.Value.Iso()}. Correct one of them."
            );
        }

        return (start, end < start ? null : end);
    }

    /// <summary>Adds the microseconds that our exports keep in an extension of the time's parent.</summary>
    public static DateTime? Exact(this PartValues values, DateTime? time, XmlPart? parent, string name) =>
        parent?["extension"]?["microseconds"] is { } fine
            ? Later(time, TimeSpan.FromMicroseconds(values.Integer(fine[$"@{name}"], 0, 999_999) ?? 0))
            : time;

    /// <summary>A child, or what our exports keep of it in an extension where the schema made them write something else.</summary>
    public static XmlPart? AsSent(this XmlPart parent, string name) => parent["extension"]?["sent"]?[$"@{name}"] ?? parent[name];

    /// <summary>The value as sent, and times its power of ten with a single rounding.</summary>
    public static (double Raw, double Scaled)? Quantity(this PartValues values, XmlPart? part, int multiplier)
    {
        if (values.Number(part) is not { } raw)
        {
            return null;
        }

        if (!double.IsInteger(raw))
        {
            values.Report(
                DiagnosticCode.NumberRepaired,
                part!,
                "was kept, but ESPI has only whole numbers. Use the multiplier for decimals."
            );
        }

        var scaled = multiplier == 0 ? raw : DecimalNumber.Of(raw).Times(multiplier).ToDouble();
        if (double.IsFinite(scaled))
        {
            return (raw, scaled);
        }

        values.Report(DiagnosticCode.BadNumber, part!, "is too large to store with its multiplier. Send the real value.");
        return null;
    }

    /// <summary>Money counts hundred-thousandths of its currency.</summary>
    public static double? Money(this PartValues values, XmlPart? part) => values.Quantity(part, MoneyMultiplier)?.Scaled;

    private static long? Milliseconds(this PartValues values, XmlPart? part) =>
        values.IsSide
        && long.TryParse(part?.Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
        && number > Latest
        && number <= LatestInMilliseconds
            ? number
            : null;

    private static TimeSpan? Duration(this PartValues values, XmlPart? part, bool mayBeMilliseconds)
    {
        const string Fault = "is not a duration. Write the seconds, such as 900.";
        var duration = values.Seconds(part, 0, mayBeMilliseconds ? Latest : uint.MaxValue, DiagnosticCode.BadDuration, Fault);
        return mayBeMilliseconds && duration >= ShortestInMilliseconds ? duration / 1000 : duration;
    }

    private static DateTime? Later(DateTime? time, TimeSpan? by) =>
        time?.Ticks + by?.Ticks is long ticks and >= 0 && ticks <= DateTime.MaxValue.Ticks ? new DateTime(ticks, DateTimeKind.Utc) : null;

    private static TimeSpan? Seconds(this PartValues values, XmlPart? part, decimal least, decimal most, DiagnosticCode code, string fault)
    {
        if (string.IsNullOrWhiteSpace(part?.Text))
        {
            return null;
        }

        if (
            !decimal.TryParse(part.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            || seconds < least
            || seconds > most
        )
        {
            values.Report(code, part, fault);
            return null;
        }

        if (!decimal.IsInteger(seconds))
        {
            values.Report(DiagnosticCode.TimeRepaired, part, "was kept to the microsecond, but ESPI has only whole seconds.");
        }

        return TimeSpan.FromTicks((long)decimal.Floor(seconds * 1_000_000) * TimeSpan.TicksPerMicrosecond);
    }
}
