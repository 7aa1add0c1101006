using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class FeedValueTests
{
    private const string FirstHour = "00:00:00Z 01:00:00Z";

    [TestCase("<timePeriod><start>1704067200</start><duration>900</duration></timePeriod>", "00:00:00Z 00:15:00Z", "")]
    [TestCase("<timePeriod><start>1704067200</start><end>1704068100</end></timePeriod>", "00:00:00Z 00:15:00Z", "")]
    [TestCase("<timePeriod><duration>900</duration><end>1704068100</end></timePeriod>", "00:00:00Z 00:15:00Z", "")]
    [TestCase(
        "<timeStamp>2023-12-31T16:00:00-08:00</timeStamp><endTimeStamp>2024-01-01T00:15:00Z</endTimeStamp>",
        "00:00:00Z 00:15:00Z",
        ""
    )]
    [TestCase("<timePeriod><start>1704067200</start></timePeriod>", FirstHour, "")]
    [TestCase("<timePeriod><start>1704067200</start><duration>0</duration></timePeriod>", "00:00:00Z 00:00:00Z", "")]
    [TestCase(
        "<timePeriod><start>1704067200</start><duration>60</duration><end>1704068100</end></timePeriod>",
        "00:00:00Z 00:15:00Z",
        "duration-mismatch"
    )]
    [TestCase(
        "<timePeriod><start>1704067200.25</start><duration>60</duration></timePeriod>",
        "00:00:00.250000Z 00:01:00.250000Z",
        "time-repaired"
    )]
    [TestCase("<timePeriod><start> 1704067200 </start><timezone>-0500</timezone><duration>3600</duration></timePeriod>", FirstHour, "")]
    public void Any_two_of_start_end_and_duration_give_the_third(string times, string period, string code)
    {
        var parsed = Parsed.Of(Of(Customer($"<IntervalReading>{times}<value>5</value></IntervalReading>")));

        Assert.That(parsed.Readings(), Is.EqualTo(new[] { $"{period} 5 5 NULL" }));
        Assert.That(string.Concat(parsed.Codes), Is.EqualTo(code));
    }

    [Test]
    public void Readings_without_times_follow_one_another_from_the_blocks_start() =>
        Assert.That(
            Parsed
                .Of(
                    Of(
                        Customer(
                            "<interval><duration>7200</duration><start>1704067200</start></interval><IntervalReading><value>1</value></IntervalReading><IntervalReading/>"
                        )
                    )
                )
                .Readings(),
            Is.EqualTo(new[] { $"{FirstHour} 1 1 NULL", "01:00:00Z 02:00:00Z NULL NULL NULL" })
        );

    [Test]
    public void Readings_may_come_newest_first_and_lie_outside_their_block() =>
        Assert.That(
            Parsed.Of(Of(Customer($"<interval><duration>60</duration><start>1704070800</start></interval>{Hours(1, 0)}"))).Readings(),
            Is.EqualTo(new[] { "01:00:00Z 02:00:00Z 101 101 NULL", $"{FirstHour} 100 100 NULL" })
        );

    [TestCase(-3, "1109001", "1109.001")]
    [TestCase(3, "-12", "-12000")]
    [TestCase(-1, "3", "0.3")]
    [TestCase(0, "140737488355327", "140737488355327")]
    public void A_value_is_scaled_by_its_multiplier_with_one_rounding(int multiplier, string raw, string scaled) =>
        Assert.That(
            Parsed
                .Of(
                    Of(
                        Customer(
                            Hour(0, raw, "<cost>981</cost>"),
                            type: FormattableString.Invariant($"<uom>72</uom><powerOfTenMultiplier>{multiplier}</powerOfTenMultiplier>")
                        )
                    )
                )
                .Readings(),
            Is.EqualTo(new[] { $"{FirstHour} {raw} {scaled} 0.00981" })
        );

    [Test]
    public void A_readings_own_qualities_replace_its_types_default()
    {
        var own =
            "<ReadingQuality><quality>8</quality></ReadingQuality><ReadingQuality><quality>4711</quality></ReadingQuality><ReadingQuality><quality>7</quality></ReadingQuality>";

        Assert.That(
            Parsed.Of(Of(Customer(Hour(0, 1) + Hour(0, 1, own), type: WattHours + "<defaultQuality>17</defaultQuality>"))).Readings(),
            Is.EqualTo(new[] { $"{FirstHour} 1 1 NULL validated", $"{FirstHour} 1 1 NULL edited, estimated, 4711" })
        );
    }

    [Test]
    public void Elements_and_entries_that_are_not_known_are_ignored()
    {
        var strange = "<x:value xmlns:x='urn:x'>9</x:value><novelty><value>8</value></novelty>";
        var parsed = Parsed.Of(
            Of([
                    Entry("Application/1", "ApplicationInformation", "<name>x</name>"),
                    "<entry><content/></entry>",
                    "<x:entry xmlns:x='urn:x'/>",
                    .. Customer(
                        strange + Hour(0, 5).Replace("<value>", strange + "<value>", StringComparison.Ordinal),
                        type: strange + WattHours
                    ),
                ])
                .Edit(text => "<?xml version = '1.0' encoding = 'UTF-8' ?><?xml-stylesheet href='x.xslt'?>" + text)
        );

        Assert.That(parsed.Readings(), Is.EqualTo(new[] { $"{FirstHour} 5 5 NULL" }));
        Assert.That(parsed.Codes, Is.Empty);
    }

    [TestCase(
        "<value>5</value>",
        "<value>five</value>",
        "line 5, value: \"five\" is not a number. Write it like 1234.5, with no unit or other sign."
    )]
    [TestCase(
        "1704067200",
        "1704067200000",
        "line 5, start: \"1704067200000\" is not a time. Write the seconds since 1970, such as 1331442000."
    )]
    [TestCase("<duration>3600", "<duration>-1", "line 5, duration: \"-1\" is not a duration. Write the seconds, such as 900.")]
    [TestCase(
        "<duration>3600</duration>",
        "<end>5</end>",
        "line 5, timePeriod: it ends at 1970-01-01T00:00:05Z, before its start, 2024-01-01T00:00:00Z. Correct one of them."
    )]
    [TestCase("<uom>72", "<uom>Wh", "line 4, uom: \"Wh\" must be mended, because this type has readings")]
    [TestCase("<start>1704067200</start>", "", "line 5, IntervalReading: its period is not known.")]
    [TestCase(
        "2024-02-01T00:00:00Z",
        "2999-01-01T00:00:00Z",
        "line 1, updated: The creation time 2999-01-01T00:00:00Z is more than a day in the future"
    )]
    [TestCase("naesb.org/espi", "example.org/news", "line 1: The file is an Atom feed, but no entry holds anything")]
    public void A_bad_value_is_an_error_with_its_line(string from, string to, string error) =>
        Assert.That(Parsed.Of(Of(Customer(Hour(0, 5))).Replace(from, to)).Errors, Has.Exactly(1).Items.And.All.StartWith(error));

    [TestCase("")]
    [TestCase("http://www.w3.org/2005/Atom")]
    public void A_value_that_lacks_its_prefix_is_read_with_a_warning(string space)
    {
        var parsed = Parsed.Of(Of(Customer(Hour(0, 5))).Replace("<value>", $"<value xmlns='{space}'>"));

        Assert.That(parsed.Readings(), Is.EqualTo(new[] { $"{FirstHour} 5 5 NULL" }));
        Assert.That(parsed.Codes, Is.EqualTo(["namespace-variant"]));
    }

    [Test]
    public void Strict_reading_refuses_a_value_with_decimals()
    {
        var feed = Of(Customer(Hour(0, "1.5")));

        Assert.That(Parsed.Of(feed).Readings(), Is.EqualTo(new[] { $"{FirstHour} 1.5 1.5 NULL" }));
        Assert.That(Parsed.Of(feed, Parsed.Strict).IsValid, Is.False);
    }

    [Test]
    public void A_feed_of_very_many_entries_meets_the_limit() =>
        Assert.That(
            Parsed
                .Of(Of([.. Enumerable.Repeat(Point(), 200)]), Parsed.Lenient with { Limits = new() { PartsInMemory = 100 } })
                .Errors.Single(),
            Does.Contain("Limits:PartsInMemory")
        );

    [Test]
    public void Entries_of_readings_do_not_count_against_it() =>
        Assert.That(
            Parsed
                .Of(
                    Of([.. Customer(""), .. Enumerable.Range(0, 200).Select(hour => Block(Hours(hour)))]),
                    Parsed.Lenient with
                    {
                        Limits = new() { PartsInMemory = 100 },
                    }
                )
                .Readings(),
            Has.Length.EqualTo(200)
        );
}
