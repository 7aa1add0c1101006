using static Pnwsgd.Tests.Reading.Clocks.Night;

namespace Pnwsgd.Tests.Reading.Clocks;

/// <summary>Times without an offset, from a source that has no zone.</summary>
public sealed class RepeatedHourTests
{
    [TestCase(Autumn, "PT30M", "00:30>01:00 01:00>01:30 01:30>02:00 01:00>01:30 01:30>02:00 02:00>02:30", 5)]
    [TestCase(Autumn, "PT30M", "01:00>01:30 01:30>01:00 01:00>01:30", 3)]
    [TestCase(Autumn, "PT30M", "01:00>01:30 01:00>01:30 01:30>02:00 01:30>02:00", 3)]
    [TestCase(Autumn, "PT15M", "01:00>01:15 01:45>02:00 01:00>01:15", 4)]
    [TestCase(Autumn, "PT1H", "02:00>03:00 01:00>02:00 01:00>02:00 00:00>01:00", 4)]
    [TestCase(Autumn, "PT1H", "01:00>01:00 01:00>02:00", 3)]
    [TestCase(Autumn, "PT0S", "00:00 01:00 01:00 02:00", 4)]
    [TestCase("2013-04-07", "PT1H", "01:00>02:00 02:00>03:00 02:00>03:00", 4)]
    public void Readings_that_repeat_an_autumn_hour_are_refused_naming_the_setting(string day, string duration, string times, int line)
    {
        var parsed = Parsed.Of(Night.File(day, duration, times));

        Assert.That(parsed.Errors.Single(), Does.StartWith($"line {line}, ").And.Contain("set the source's TimeZone"));
        Assert.That(parsed.Codes[0], Is.EqualTo("repeated-hour"));
    }

    [TestCase("2013-06-05", "PT1H", "00:00>01:00 01:00>02:00 01:00>02:00", TestName = "On another day")]
    [TestCase(Autumn, "PT1H", "13:00>14:00 14:00>15:00 14:00>15:00", TestName = "At another hour")]
    [TestCase(Autumn, "PT1H", "00:00Z>01:00Z 01:00Z>02:00Z 01:00Z>02:00Z", TestName = "With offsets")]
    [TestCase(Autumn, "PT15M", "01:00>01:15 01:15>01:30 01:15>01:30 01:30>01:45", TestName = "One short row of that hour")]
    [TestCase(Autumn, "PT1H", "01:00>02:00 02:00>03:00 03:00>04:00 01:00>02:00", TestName = "A correction at the end")]
    [TestCase(Autumn, "PT1H", "23:00>24:00 00:00>01:00 00:00>01:00 01:00>02:00 01:00>02:00 02:00>03:00 02:00>03:00", TestName = "All rows")]
    public void Rows_in_UTC_that_were_merely_sent_twice_load(string day, string duration, string times) =>
        Assert.That(Parsed.Of(Night.File(day, duration, times)).Times(), Is.EqualTo(times.Replace("Z", "").Replace("24:", "00:")));

    [Test]
    public void Hourly_rows_in_no_order_are_refused_if_several_streams_repeat_the_hour()
    {
        const string Times = "01:00>02:00 02:00>03:00 01:00>02:00";
        var file = TestFile.Csv("Measurement", [.. Rows(Autumn, "PT1H", Times), .. Rows(Autumn, "PT1H", Times, "S02")]);

        Assert.That(Parsed.Of(file).Codes[0], Is.EqualTo("repeated-hour"));
    }

    [Test]
    public void The_zone_UTC_says_that_the_repeat_is_an_ordinary_one() =>
        Assert.That(Parsed.Of(Night.File(Autumn, "PT0S", "01:00 01:00"), In("UTC")).Times(), Is.EqualTo("01:00 01:00"));
}
