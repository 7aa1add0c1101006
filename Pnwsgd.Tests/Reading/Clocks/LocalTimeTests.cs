using Pnwsgd.Core.Time;
using static Pnwsgd.Tests.Reading.Clocks.Night;

namespace Pnwsgd.Tests.Reading.Clocks;

public sealed class LocalTimeTests
{
    [TestCase("PT30M", "01:00>01:30 01:30>01:00 01:00>01:30 01:30>02:00", "08:00>08:30 08:30>09:00 09:00>09:30 09:30>10:00")]
    [TestCase("PT15M", "01:30>01:45 01:45>02:00 01:00>01:15", "08:30>08:45 08:45>09:00 09:00>09:15")]
    [TestCase("PT15M", "01:45>01:00", "08:45>09:00")]
    [TestCase("PT15M", "00:45>01:00 01:30>01:45 01:15>01:30", "07:45>08:00 08:30>08:45 09:15>09:30")]
    [TestCase("PT15M", "02:00>02:15 01:00>01:15 01:45>02:00", "10:00>10:15 09:00>09:15 08:45>09:00")]
    [TestCase("PT15M", "01:45>02:00 01:45>02:00 01:00>01:15 02:00>02:15", "08:45>09:00 08:45>09:00 09:00>09:15 10:00>10:15")]
    [TestCase("PT15M", "00:45>00:59 01:45>01:59 01:00>01:14", "07:45>07:59 08:45>08:59 09:00>09:14")]
    [TestCase("PT15M", "00:46>01:00 01:46>02:00 01:01>01:15", "07:46>08:00 08:46>09:00 09:01>09:15")]
    [TestCase("PT15M", "00:45>01:00 01:00-08:00>01:15-08:00 01:15>01:30", "07:45>08:00 09:00>09:15 09:15>09:30")]
    [TestCase("PT15M", "01:15-07:00>01:30 01:15>01:30-08:00", "08:15>08:30 09:15>09:30")]
    [TestCase("PT15M", "01:45-07:00>02:00 02:00>02:15", "08:45>09:00 10:00>10:15")]
    [TestCase("PT1H", "00:00>01:00 01:00>02:00 01:00>02:00", "07:00>08:00 08:00>09:00 09:00>10:00")]
    [TestCase("PT1H", "01:00>01:00 01:00>02:00", "08:00>09:00 09:00>10:00")]
    [TestCase("PT2H", "01:00>02:00", "08:00>10:00")]
    [TestCase("PT6H", "00:00>06:00 06:00>12:00", "07:00>14:00 14:00>20:00")]
    [TestCase("PT6H", "00:00>06:00 05:00>11:00", "07:00>13:00 13:00>19:00")]
    [TestCase("PT0S", "00:00 01:00 01:00 02:00", "07:00 08:00 09:00 10:00")]
    [TestCase("PT0S", "00:50 01:20 01:50 01:20", "07:50 08:20 08:50 09:20")]
    public void The_repeated_hour_is_told_apart_by_order_and_duration(string duration, string local, string utc) =>
        Assert.That(Parsed.Of(Night.File(Autumn, duration, local), In(Pacific)).Times(), Is.EqualTo(utc));

    [TestCase("PT15M", "01:45>03:00 03:00>03:15", "09:45>10:00 10:00>10:15")]
    [TestCase("PT15M", "01:45>02:00 03:00>03:15", "09:45>10:00 10:00>10:15")]
    [TestCase("PT15M", "01:45>02:00 02:00>03:15", "09:45>10:00 10:00>10:15")]
    [TestCase("PT1H", "01:30>02:30 03:30>04:30", "09:30>10:30 10:30>11:30")]
    public void The_skipped_hour_is_no_gap(string duration, string local, string utc)
    {
        var parsed = Parsed.Of(Night.File(Spring, duration, local), In(Pacific));

        Assert.That(parsed.Times(), Is.EqualTo(utc));
        Assert.That(parsed.Codes, Is.EqualTo(["time-repaired"]), "only the seconds are missing");
    }

    [TestCase("PT15M", "01:15>01:30", 2, TestName = "A row alone")]
    [TestCase("PT1H", "00:00>01:00 01:00>02:00 02:00>03:00", 3, TestName = "One pass")]
    [TestCase("PT15M", "00:45>01:00 01:00>01:15", 3, TestName = "A stream that ends before the clock goes back")]
    [TestCase("PT15M", "01:45>02:00 02:00>02:15", 2, TestName = "A stream that starts after it")]
    [TestCase("PT15M", "00:45>01:00 01:15>01:30 01:15>01:30", 4, TestName = "A short row twice")]
    [TestCase("PT1H", "01:00>02:00 01:00>02:00", 2, TestName = "No direction")]
    [TestCase("PT15M", "01:00>01:15 01:45>02:00", 2, TestName = "Oldest first with a gap, or newest first without")]
    [TestCase("PT1H", "00:00>01:00 00:00>01:00 01:00>02:00 01:00>02:00", 5, TestName = "Every row twice")]
    [TestCase("PT1H", "00:00>01:00 01:00>02:00 01:00>02:00 01:00>02:00", 3, TestName = "Three passes")]
    [TestCase("PT1H", "00:00 01:00", 3, TestName = "An instant with a duration")]
    [TestCase("P15M", "01:00>01:15", 2, TestName = "A wrong duration")]
    [TestCase("PT6H", "00:00>06:00", 2, TestName = "Two ends and no next row")]
    public void What_cannot_be_told_apart_is_refused_with_its_line(string duration, string local, int line)
    {
        var parsed = Parsed.Of(Night.File(Autumn, duration, local), In(Pacific));

        Assert.That(parsed.Errors, Has.One.Items.And.All.StartWith($"line {line}, "));
        Assert.That(parsed.Codes[0], Is.EqualTo("ambiguous-time"));
    }

    [Test]
    public void A_file_sorted_by_the_clock_is_refused_with_the_cause_and_the_offsets_to_write() =>
        Assert.That(
            Parsed.Of(Night.File(Autumn, "PT15M", "00:45>01:00 01:30>01:45 01:15>01:30 01:00>01:15"), In(Pacific)).Errors.Single(),
            Is.EqualTo(
                "line 3, StartDateTime: \"2013-11-03T01:30:00\" came twice in America/Los_Angeles, as the clocks went back, and the rows "
                    + "of \"S01\" cannot show which is meant, because they leave the order of time at line 5. "
                    + "Write the offset: -07:00 for the first time, or -08:00 for the second."
            )
        );

    [TestCase("PT15M", "02:00>02:15", "StartDateTime")]
    [TestCase("PT1H", "02:00>03:00", "StartDateTime")]
    [TestCase("PT0S", "02:00", "StartDateTime")]
    [TestCase("PT5M", "01:00>02:30", "EndDateTime")]
    public void A_time_that_the_clocks_skipped_is_refused(string duration, string local, string field) =>
        Assert.That(
            Parsed.Of(Night.File(Spring, duration, local), In(Pacific)).Errors.Single(),
            Does.StartWith($"line 2, {field}: ").And.Contain("skipped in America/Los_Angeles")
        );

    [TestCase(Pacific, "2013-11-03,2013-11-04,P1D", "2013-11-03T07:00:00Z", 25, false)]
    [TestCase(Pacific, "2013-11-03 00:00,2013-11-03 24:00,PT24H", "2013-11-03T07:00:00Z", 25, true)]
    [TestCase(Pacific, "2013-11-03,2013-11-04,PT25H", "2013-11-03T07:00:00Z", 25, false)]
    [TestCase(Pacific, "2013-03-10,2013-03-11,P1D", "2013-03-10T08:00:00Z", 23, false)]
    [TestCase(Pacific, "2013-03-10,2013-03-11,PT24H", "2013-03-10T08:00:00Z", 23, true)]
    [TestCase(Pacific, "2013-11-02 17:00,2013-11-03 16:00,PT24H", "2013-11-03T00:00:00Z", 24, false)]
    [TestCase(Pacific, "2013-11-01,2013-12-01,P1M", "2013-11-01T07:00:00Z", 721, false)]
    [TestCase("America/Phoenix", "2013-11-03 01:00,2013-11-03 02:00,PT1H", "2013-11-03T08:00:00Z", 1, false)]
    [TestCase("America/Sao_Paulo", "2013-10-20 00:00,2013-10-21 00:00,P1D", "2013-10-20T03:00:00Z", 23, false)]
    [TestCase("America/Sao_Paulo", "2013-02-16,2013-02-17,P1D", "2013-02-16T02:00:00Z", 25, false)]
    [TestCase("America/Havana", "2013-11-03 00:00,2013-11-04 00:00,P1D", "2013-11-03T04:00:00Z", 25, false)]
    public void A_day_is_as_long_as_the_zone_has_it(string zone, string times, string start, int hours, bool isMismatch)
    {
        var parsed = Parsed.Of(TestFile.Measurements(1, $"S01,{times},1,kWh,Actual Reading"), In(zone));

        Assert.That(parsed.Column(1), Is.EqualTo([start]));
        Assert.That(parsed.Column(2), Is.EqualTo([DateTimeOffset.Parse(start, null).UtcDateTime.AddHours(hours).Iso()]));
        Assert.That(parsed.Codes.Contains("duration-mismatch"), Is.EqualTo(isMismatch));
    }

    [Test]
    public void Two_autumns_in_one_file_and_dates_that_need_the_files_order_are_read()
    {
        const string Hours = "00:00 01:00 01:00";
        var file = TestFile.Csv(
            "Measurement",
            [.. Rows("04/11/2012", "PT0S", Hours), .. Rows("03/11/2013", "PT0S", Hours), .. Rows("13/11/2013", "PT0S", "00:00")]
        );

        Assert.That(Parsed.Of(file, In(Pacific)).Times(), Is.EqualTo("07:00 08:00 09:00 07:00 08:00 09:00 08:00"));
    }

    [Test]
    public void Xml_is_read_alike_even_strictly_and_so_is_its_creation_time()
    {
        static string Reading(string start, string end) =>
            $"<Measurements><DataStreamID>S01</DataStreamID><StartDateTime>{Autumn}T{start}:00</StartDateTime>"
            + $"<EndDateTime>{Autumn}T{end}:00</EndDateTime><IntervalDuration>PT1H</IntervalDuration><Value Units=\"kWh\">1</Value>"
            + "<MeasurementValueStatus>Actual Reading</MeasurementValueStatus></Measurements>";
        var file = TestFile
            .Xml("Measurement", Reading("00:00", "01:00") + Reading("01:00", "02:00") + Reading("01:00", "02:00"))
            .Replace("00:00:00Z<", "00:00:00<") with
        { Name = "AV-MeasurementTransaction-20120301000000.xml" };

        var parsed = Parsed.Of(file, In(Pacific) with { Strict = true });

        Assert.That(parsed.Times(), Is.EqualTo("07:00>08:00 08:00>09:00 09:00>10:00"));
        Assert.That(parsed.Header.Created.Iso(), Is.EqualTo("2012-03-01T08:00:00Z"));
        Assert.That(parsed.Codes, Is.Empty);
        Assert.That(Parsed.Of(file).Codes[0], Is.EqualTo("repeated-hour"));
    }

    [TestCase("20130702020000", "2013-07-02T09:00:00Z")]
    [TestCase("20130702T020000Z", "2013-07-02T02:00:00Z")]
    [TestCase("20131103T013000-0800", "2013-11-03T09:30:00Z")]
    [TestCase("20131103T013000", "The time in the name: \"2013-11-03T01:30:00\" came twice")]
    public void The_time_in_a_name_follows_the_zone(string time, string outcome)
    {
        var parsed = Parsed.Of(TestFile.Streams(1, "S01") with { Name = $"AV-DataStreamInformationTransaction-{time}.csv" }, In(Pacific));

        Assert.That(parsed.IsValid ? parsed.Header.Created.Iso() : parsed.Errors.Single(), Does.StartWith(outcome));
    }

    [Test]
    public void Events_are_told_apart_by_their_own_subjects_order()
    {
        const string Kind = "Equipment failures,Communication failure";
        static Parsed Events(params string[] rows) =>
            Parsed.Of(TestFile.Csv("DeviceEvent", rows.Select(row => $"{row[..3]},{Autumn}{row[3..]},{Kind}")), In(Pacific));

        Assert.That(
            Events("D01 00:10", "D01 01:40", "D02 05:00", "D01 01:40", "D01 01:10").Column(1).Select(time => time[11..16]),
            Is.EqualTo(["07:10", "08:40", "13:00", "08:40", "09:10"])
        );
        Assert.That(Events("D01 00:10", "D01 01:40", "D02 01:10").Errors, Has.Length.EqualTo(2));
    }

    [TestCase(Pacific, "2012-07-01,2012-12-01 06:00", "2012-07-01T07:00:00Z|2012-12-01T14:00:00Z")]
    [TestCase(Pacific, ",2012-07-01", "2011-01-01T00:00:00Z|2012-07-01T07:00:00Z")]
    [TestCase(Pacific, "2012-07-01,", "2012-07-01T07:00:00Z|NULL")]
    [TestCase(Pacific, "2012-07-01,9999-12-31 23:59:59", "2012-07-01T07:00:00Z|9999-12-31T23:59:59.999999Z")]
    [TestCase("Asia/Tokyo", "0001-01-01,", "0001-01-01T00:00:00Z|NULL")]
    [TestCase("America/Sao_Paulo", "2013-10-20 00:00,", "2013-10-20T03:00:00Z|NULL")]
    [TestCase("America/Havana", "2013-11-03,", "2013-11-03T04:00:00Z|NULL")]
    [TestCase(Pacific, "2013-11-03 01:30,", "line 2, StartDateTime: \"2013-11-03T01:30:00\" came twice")]
    [TestCase(Pacific, "2012-07-01,2013-11-03 01:30", "line 2, EndDateTime: \"2013-11-03T01:30:00\" came twice")]
    public void A_records_dates_follow_the_zone_and_the_blank_date_does_not(string zone, string times, string outcome)
    {
        var parsed = Parsed.Of(TestFile.Csv("Customer", [$"C01,,L01,{times}"]), In(zone));

        Assert.That(parsed.IsValid ? parsed.Rows.Single() : parsed.Errors.Single(), Does.Contain(outcome));
    }

    [Test]
    public void A_devices_date_follows_the_zone_and_its_default_end_does_not()
    {
        const string Device = "D01,Gas meter,,,,,2012-07-01,,L01,";
        var parsed = Parsed.Of(TestFile.Csv("DeviceInformation", [$"{Device},S01", $"{Device},S02"]), In(Pacific));

        Assert.That(
            parsed.RowsOf("Devices").Select(row => $"{row[6]} {row[7]}"),
            Is.Not.Empty.And.All.EqualTo("2012-07-01T07:00:00Z 2015-01-05T00:00:00Z")
        );
    }

    [Test]
    public void A_file_that_is_cut_off_before_its_last_offset_is_not_taken_for_local_time()
    {
        var file = TestFile.Csv("Customer", ["C01,,L01,,2012-07-01T00:00:00Z", "C02,,L01,,2012-07-01T00:00:00Z"]).Edit(text => text[..^2]);

        Assert.That(Parsed.Of(file, In(Pacific)).Codes, Is.EqualTo(["short-row"]));
    }
}
