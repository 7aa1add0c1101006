using System.Globalization;
using NodaTime;
using Pnwsgd.Core.Reading.Clocks;
using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

/// <summary>In Los Angeles, the clocks went forward at 10:00 UTC on 9 March 2025, and back at 09:00 UTC on 2 November.</summary>
public sealed class ClockChangeTests
{
    private const string Spring = "2025-03-09";
    private const string Autumn = "2025-11-02";
    private const string Common = "'stream': {'column': 'Id'}, 'date': {'column': 'Date'}, 'value': {'column': 'Value'}, 'unit': 'kWh'";
    private const string Starts = "'start': {'column': 'A'}, 'length': 'PT30M'";
    private const string Ends = "'end': {'column': 'A'}, 'length': 'PT30M'";
    private const string Both = "'start': {'column': 'A'}, 'end': {'column': 'B'}";
    private const string SixHalves = "07:30-08:00=1 08:00-08:30=2 08:30-09:00=3 09:00-09:30=4 09:30-10:00=5 10:00-10:30=6";

    [TestCase(Starts, "00:30=1 01:00=2 01:30=3 01:00=4 01:30=5 02:00=6")]
    [TestCase(Starts, "00:30=1 01:00=2 01:00=4 01:30=3 01:30=5 02:00=6")]
    [TestCase(Starts, "02:00=6 01:30=5 01:00=4 01:30=3 01:00=2 00:30=1")]
    [TestCase(Ends, "01:00=1 01:30=2 01:00=3 01:30=4 02:00=5 02:30=6")]
    [TestCase(Ends, "01:00=1 01:30=2 02:00=3 01:30=4 02:00=5 02:30=6")]
    [TestCase(Ends, "01:00=1 01:00=3 01:30=2 01:30=4 02:00=5 02:30=6")]
    [TestCase(Both, "00:30,01:00=1 01:00,01:30=2 01:30,01:00=3 01:00,01:30=4 01:30,02:00=5 02:00,02:30=6")]
    [TestCase(Both, "00:30,01:00=1 01:00,01:30=2 01:30,02:00=3 02:00,01:30=4 01:30,02:00=5 02:00,02:30=6")]
    [TestCase(Both + ", 'inclusiveEnd': true", "00:30,00:59=1 01:00,01:29=2 01:30,01:59=3 01:00,01:29=4 01:30,01:59=5 02:00,02:29=6")]
    public void Each_manner_of_writing_the_repeated_hour_gives_both_passes(string times, string rows)
    {
        var parsed = On(Autumn, times, rows);

        Assert.That(parsed.Spans(), Is.EqualTo(SixHalves));
        Assert.That(parsed.Codes, Is.Empty);
    }

    [TestCase(Starts, "00:30=1 01:00=2 01:30=3 02:00=6")]
    [TestCase(Ends, "01:00=1 01:30=2 02:00=3 02:30=6")]
    public void An_hour_that_stands_once_is_the_first_with_a_warning(string times, string rows)
    {
        var parsed = On(Autumn, times, rows);

        Assert.That(parsed.Spans(), Is.EqualTo("07:30-08:00=1 08:00-08:30=2 08:30-09:00=3 10:00-10:30=6"));
        Assert.That(parsed.Codes, Is.EqualTo(["hour-once"]));
    }

    [Test]
    public void A_stream_that_ends_within_the_hour_gets_the_warning_too() =>
        Assert.That(On(Autumn, Starts, "00:30=1 01:00=2").Codes, Is.EqualTo(["hour-once"]));

    [Test]
    public void A_row_that_the_first_pass_lacks_is_still_of_the_second() =>
        Assert.That(
            On(Autumn, Starts, "01:30=3 01:00=4 01:30=5 02:00=6").Spans(),
            Is.EqualTo("08:30-09:00=3 09:00-09:30=4 09:30-10:00=5 10:00-10:30=6")
        );

    [Test]
    public void A_bad_value_that_is_left_out_moves_no_other_reading()
    {
        var parsed = Read(
            Opower(Autumn + ",00:00,00:59,1,,", Autumn + ",01:00,01:59,2.O,,", Autumn + ",01:00,01:59,3,,", Autumn + ",02:00,02:59,4,,"),
            Pacific with
            {
                BadRowsPercent = 25,
            }
        );

        Assert.That(parsed.Spans(), Is.EqualTo("07:00-08:00=1 09:00-10:00=3 10:00-11:00=4"));
        Assert.That(parsed.Codes, Is.EqualTo(["rows-rejected", "bad-number"]));
    }

    [TestCase("01:00=2 05:00=9 01:00=4 00:00=1")]
    [TestCase("00:30=1 01:00=2 01:00=3 01:00=4 02:00=6")]
    [TestCase("00:30=1 00:30=1 01:00=2 01:00=2 02:00=6 02:00=6")]
    public void Rows_whose_order_does_not_show_the_passes_are_refused(string rows) =>
        Assert.That(On(Autumn, Starts, rows).Codes, Does.Contain("ambiguous-time"));

    [TestCase(Starts, "01:30=1 03:00=2", "")]
    [TestCase(Starts, "01:30=1 02:00=2", "")]
    [TestCase(Starts, "01:30=1 02:00=0 02:30= 03:00=2", "skipped-hour")]
    [TestCase(Ends, "03:00=1 03:30=2", "")]
    [TestCase(Ends, "02:00=1 02:30= 03:00= 03:30=2", "skipped-hour")]
    [TestCase(Ends, "02:00=0 02:30=0 03:00=1 03:30=2", "skipped-hour")]
    [TestCase(Both, "01:30,03:00=1 03:00,03:30=2", "")]
    [TestCase(Both, "01:30,02:00=1 02:00,02:30= 02:30,03:00= 03:00,03:30=2", "skipped-hour")]
    public void Each_manner_of_writing_the_skipped_hour_leaves_no_gap(string times, string rows, string code)
    {
        var parsed = On(Spring, times, rows);

        Assert.That(parsed.Spans(), Is.EqualTo("09:30-10:00=1 10:00-10:30=2"));
        Assert.That(string.Concat(parsed.Codes), Is.EqualTo(code));
    }

    [TestCase(Starts, "01:30=1 02:00=5 03:00=2")]
    [TestCase(Starts, "01:30=1 02:30=5 03:30=2")]
    [TestCase(Ends, "02:00=1 03:00=5 03:30=2")]
    public void A_value_in_the_skipped_hour_shows_that_the_zone_is_wrong(string times, string rows) =>
        Assert.That(On(Spring, times, rows).Codes, Does.Contain("skipped-time"));

    [TestCase("2025-11-01", "1,2,,3", "07:00-08:00=1 08:00-09:00=2 09:00-10:00=3")]
    [TestCase(Autumn, "1,2,0,3", "07:00-08:00=1 08:00-09:00=2 09:00-10:00=0 10:00-11:00=3")]
    public void A_wide_tables_spare_column_counts_only_on_the_day_that_needs_it(string date, string values, string spans) =>
        Assert.That(
            By(
                    "{'stream': 'one', 'date': {'column': 'Date'}, 'wide': 'starts', 'unit': 'kWh'}",
                    "Date,0:00,1:00,1:00,2:00",
                    $"{date},{values}"
                )
                .Spans(),
            Is.EqualTo(spans)
        );

    /// <summary>The rows are written from true instants, for two streams that take turns, and must come back as those.</summary>
    [Test]
    public void A_year_comes_back_whole_in_any_zone(
        [Values("America/Los_Angeles", "Europe/Berlin", "Australia/Lord_Howe", "America/Santiago", "America/Havana")] string name,
        [Values(Starts, Ends, Both)] string times
    )
    {
        var zone = DateTimeZoneProviders.Tzdb[name];
        var changes = zone.GetZoneIntervals(Instant.FromUtc(2024, 1, 1, 0, 0), Instant.FromUtc(2025, 1, 1, 0, 0))
            .Skip(1)
            .Select(span => span.Start);
        var starts = changes.SelectMany(change => Enumerable.Range(-8, 16).Select(i => change + Duration.FromMinutes(30 * i))).ToList();
        string Shown(Instant time, string format) => time.InZone(zone).ToString(format, CultureInfo.InvariantCulture);
        string Row(string id, Instant start, int value) =>
            $"{id},{Shown(times == Ends ? start + Duration.FromMinutes(30) : start, "yyyy-MM-dd,HH:mm")},"
            + $"{Shown(start + Duration.FromMinutes(30), "HH:mm")},{value}";

        var parsed = Read(
            Lines(
                starts.SelectMany((start, i) => new[] { Row("one", start, i + 1), Row("two", start, i + 1) }).Prepend("Id,Date,A,B,Value")
            ),
            With($"{{{Common}, {times}, 'ignore': 'B'}}") with
            {
                TimeZone = ZoneClock.Named(name),
            }
        );

        Assert.That(
            parsed.Readings(),
            Is.EquivalentTo(
                starts.SelectMany(
                    (start, i) => ((string[])["one", "two"]).Select(id => $"{id} {$"{start}"[..16]} PT30M {i + 1} kWh Actual")
                )
            )
        );
        Assert.That(parsed.Codes, Is.Empty);
    }

    private static Parsed On(string date, string times, string rows) =>
        By(
            $"{{{Common}, {times}}}",
            [
                times.Contains("'B'") ? "Id,Date,A,B,Value" : "Id,Date,A,Value",
                .. rows.Split(' ').Select(row => $"one,{date},{row.Replace('=', ',')}"),
            ]
        );
}
