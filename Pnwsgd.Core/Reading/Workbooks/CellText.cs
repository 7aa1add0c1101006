using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Pnwsgd.Core.Reading.Workbooks;

/// <summary>A workbook's cell as CSV: its value in full, whatever its format rounds it to, in a form that has one reading.</summary>
internal static partial class CellText
{
    // A spreadsheet keeps 15 digits of a number, and puts zeros after them.
    private const double LeastRounded = 1e15;

    /// <summary>Null if it is empty or has an error.</summary>
    public static string? Of(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => null,
            string text => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            bool flag => flag ? "true" : "false",
            DateTime time => Of(time, Literals().Replace(reader.GetNumberFormatString(column) ?? "", "")),
            TimeSpan span => Clock(Rounded(span.Ticks, "")),
            var number => Of(Convert.ToDouble(number, CultureInfo.InvariantCulture), reader.GetNumberFormatString(column) ?? ""),
        };

    /// <summary>A format such as 000000 or 000-0000 shows the zeros that an id has lost as a number.</summary>
    private static string Of(double number, string format) =>
        Math.Abs(number) >= LeastRounded ? number.ToString("0.##############E+0", CultureInfo.InvariantCulture)
        : double.IsInteger(number) && number >= 0 && Padded().IsMatch(format) ? number.ToString(format, CultureInfo.InvariantCulture)
        : number.ToString(CultureInfo.InvariantCulture);

    private static string Of(DateTime time, string format)
    {
        time = new DateTime(Math.Min(Rounded(time.Ticks, format), DateTime.MaxValue.Ticks), DateTimeKind.Utc);

        // A time alone counts from the workbook's first day, which is in 1899 or 1904, and 24:00 is the day after.
        if (time.Year <= 1904 && !format.AsSpan().ContainsAny("yYdD"))
        {
            var isNextDay = time is { Year: 1900, DayOfYear: 1 } or { Year: 1904, DayOfYear: 2 };
            return Clock(time.TimeOfDay.Ticks + (isNextDay && time.TimeOfDay == TimeSpan.Zero ? TimeSpan.TicksPerDay : 0));
        }

        return time.TimeOfDay == TimeSpan.Zero && !format.AsSpan().ContainsAny("hH") ? time.Iso()[..10] : time.Iso()[..^1];
    }

    /// <summary>A day's fraction is seldom an exact second, and less so in a column that was filled by adding.</summary>
    private static long Rounded(long ticks, string format)
    {
        var step = format.Contains("s.0", StringComparison.OrdinalIgnoreCase) ? TimeSpan.TicksPerMillisecond : TimeSpan.TicksPerSecond;
        return (ticks + (step / 2)) / step * step;
    }

    private static string Clock(long ticks) =>
        FormattableString.Invariant($"{ticks / TimeSpan.TicksPerHour:00}:{new TimeSpan(ticks):mm\\:ss}");

    [GeneratedRegex(@"\A0(\\?[- ]|0)*0\z")]
    private static partial Regex Padded();

    [GeneratedRegex("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.")]
    private static partial Regex Literals();
}
