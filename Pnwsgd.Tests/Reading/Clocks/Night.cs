using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Tests.Reading.Clocks;

/// <summary>Short ways to write the readings of a night on which the clocks change.</summary>
internal static class Night
{
    public const string Pacific = "America/Los_Angeles";
    public const string Autumn = "2013-11-03";
    public const string Spring = "2013-03-10";

    public static ReadOptions In(string zone) => Parsed.Lenient with { TimeZone = ZoneClock.Named(zone) };

    /// <summary>Each of the times is "01:00>01:15", or "01:00" for an instant. A row's value is its number.</summary>
    public static string[] Rows(string day, string duration, string times, string stream = "S01") =>
        [
            .. times
                .Split(' ')
                .Select(row => row.Split('>').Select(time => time.Contains('T', StringComparison.Ordinal) ? time : $"{day}T{time}"))
                .Select((ends, i) => $"{stream},{ends.First()},{ends.Last()},{duration},{i + 1},kWh,Actual Reading"),
        ];

    public static TestFile File(string day, string duration, string times) => TestFile.Csv("Measurement", Rows(day, duration, times));

    /// <summary>In the same form, in UTC and without the day.</summary>
    public static string Times(this Parsed parsed) =>
        string.Join(
            ' ',
            parsed.Column(1).Zip(parsed.Column(2), (start, end) => start == end ? start[11..16] : $"{start[11..16]}>{end[11..16]}")
        );
}
