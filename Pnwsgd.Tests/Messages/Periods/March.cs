using System.Globalization;
using System.Text.RegularExpressions;

namespace Pnwsgd.Tests.Messages.Periods;

/// <summary>
/// A short way to write histories. A line is the day of March 2012 on which its message was created, a kind of record, and some
/// fields. A field that is a number is midnight of that day, and a dash is a blank.
/// </summary>
internal static class March
{
    public const string TestCase = "AV-01-1.4";

    public static string At(int day, int hour = 0) =>
        FormattableString.Invariant($"{new DateTime(2012, 2, 29).AddDays(day).AddHours(hour):s}Z");

    /// <summary>One file for each day and transaction, in order of creation.</summary>
    public static TestFile[] Files(IEnumerable<string> lines) =>
        [
            .. lines
                .Select(line => line.Split(' '))
                .Select(w => (Day: int.Parse(w[0], CultureInfo.InvariantCulture), Row: Row(w[1], [.. w[2..].Select(Field)])))
                .GroupBy(line => (line.Day, line.Row.Transaction), line => line.Row.Text)
                .OrderBy(file => file.Key)
                .Select(file => TestFile.Csv(file.Key.Transaction, file, file.Key.Day)),
        ];

    /// <summary>A reading of each stream at the first instant of each day, which is where periods begin and end.</summary>
    public static TestFile Readings(IEnumerable<string> streams, int days) =>
        TestFile.Csv(
            "Measurement",
            streams.SelectMany(_ => Enumerable.Range(1, days), (id, day) => $"{id},{At(day)},{At(day, 1)},PT1H,1,kWh,Actual Reading")
        );

    /// <summary>A query's rows in the notation of the lines.</summary>
    public static string Short(string row) =>
        Regex
            .Replace(row, @"2012-03-0?(\d+)T00:00:00Z", "$1")
            .Replace("0001-01-01T00:00:00Z", "ever", StringComparison.Ordinal)
            .Replace("2011-01-01T00:00:00Z", "2011", StringComparison.Ordinal)
            .Replace("NULL", "-", StringComparison.Ordinal)
            .Replace('|', ' ');

    private static string Field(string word) =>
        word == "-" ? ""
        : int.TryParse(word, CultureInfo.InvariantCulture, out var day) ? At(day)
        : word.Replace('_', ' ');

    private static (string Transaction, string Text) Row(string kind, string[] fields)
    {
        string F(int index, string usual = "") => fields.ElementAtOrDefault(index) ?? usual;

        return kind switch
        {
            // id, device, location, type
            "stream" => ("DataStreamInformation", $"{F(0)},,{F(1)},{F(2)},{F(3, "Electrical (real) energy")},Interval total (cumulative)"),

            // id, in service, out of service, location, stream, customer
            "device" => ("DeviceInformation", $"{F(0)},Electric meter,,,,,{F(1)},{F(2)},{F(3)},{F(5)},{F(4)}"),
            "retire" => ("DeviceEvent", $"{F(0)},{F(1)},Device condition has changed,Retired"),

            // id, feeder, phase
            "location" => ("ServiceLocationInformation", $"{F(0)},,,,,,{F(1)},{F(2)}"),

            // id, location, start, end
            "customer" => ("Customer", $"{F(0)},,{F(1)},{F(2)},{F(3)}"),

            // stream, membership, time
            "config" => ("MembershipConfig", $"{F(0)},,{TestCase},{F(1)},{F(2)}"),
            "Enter" or "Leave" => ("MembershipEvent", $"{F(0)},{TestCase},{kind},{F(1)},Change in test case,{F(2)}"),

            // kind, status, time
            "event" => ("TestCaseEvent", $"{TestCase},{F(2)},{F(0)},{F(1)}"),
            _ => throw new ArgumentException($"{kind} is no kind of record."),
        };
    }
}
