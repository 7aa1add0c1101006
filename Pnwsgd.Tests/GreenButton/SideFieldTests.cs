using System.Text.RegularExpressions;
using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class SideFieldTests
{
    private const string Day = "2024-01-01T00:00:00Z 2024-01-02T00:00:00Z";

    private static readonly TestFile Sound = Of([
        .. Customer(Interval(0, 1) + Hour(0, 5, "<cost>8</cost><ReadingQuality><quality>7</quality></ReadingQuality>")),
        Summary(
            $"<billingPeriod>{Period(0, 86400)}</billingPeriod><billLastPeriod>4200000</billLastPeriod><overallConsumptionLastPeriod>"
                + "<powerOfTenMultiplier>3</powerOfTenMultiplier><uom>72</uom><value>9</value></overallConsumptionLastPeriod>"
                + "<statusTimeStamp>1704153600</statusTimeStamp>"
        ),
    ]);

    [TestCase("1704153600<", "1704153600250<", "time-repaired", Day + " 2024-01-02T00:00:00.250000Z 42 9000")]
    [TestCase("86400</duration><start>1704067200", "86400000</duration><start>1704067200000", "time-repaired", null)]
    [TestCase("86400</duration><start>1704067200", "86400</duration><start>1704067200000", "time-repaired", null)]
    [TestCase("1704153600<", "yesterday<", "side-field", Day + " NULL 42 9000")]
    [TestCase("4200000", "forty", "side-field", Day + " 2024-01-02T00:00:00Z NULL 9000")]
    [TestCase("Multiplier>3", "Multiplier>4096", "side-field", Day + " 2024-01-02T00:00:00Z 42 NULL")]
    [TestCase("<value>9", "<value>nine", "side-field", Day + " 2024-01-02T00:00:00Z 42 NULL")]
    [TestCase("<interval><duration>3600", "<interval><duration>-1", "side-field", null)]
    [TestCase("<cost>8", "<cost>free", "side-field", null)]
    [TestCase("<quality>7", "<quality>good", "side-field", null)]
    [TestCase("<kind>0", "<kind>electric", "side-field", null)]
    [TestCase("<intervalLength>3600", "<intervalLength>hourly", "side-field", null)]
    [TestCase("2024-02-01T00:00:00Z", "soon", "side-field", null)]
    public void A_fault_in_a_side_field_costs_only_that_field_unless_reading_is_strict(string from, string to, string code, string summary)
    {
        var parsed = Parsed.Of(Sound.Replace(from, to));

        var cells = parsed.RowsOf("UsageSummaries").Single();
        Assert.That(parsed.Readings().Single(), Does.StartWith("00:00:00Z 01:00:00Z 5 5 "));
        Assert.That(parsed.Codes, Is.EqualTo([code]));
        Assert.That(
            string.Join(' ', cells[1], cells[2], cells[4], cells[7], cells[10]),
            Is.EqualTo(summary ?? Day + " 2024-01-02T00:00:00Z 42 9000")
        );
        Assert.That(Parsed.Of(Sound.Replace(from, to), Parsed.Strict).IsValid, Is.False);
    }

    [TestCase("<powerOfTenMultiplier>k</powerOfTenMultiplier>")]
    [TestCase("<accumulationBehaviour>total</accumulationBehaviour>")]
    public void A_field_that_gives_values_their_meaning_refuses_the_feed_only_if_its_type_has_readings(string field)
    {
        Assert.That(Parsed.Of(Of(Customer(Hours(0), type: WattHours + field))).Errors.Single(), Does.Contain("must be mended"));
        Assert.That(Parsed.Of(Of([.. Customer(Hours(0)), Type(WattHours + field, "2")])).Readings(), Has.Length.EqualTo(1));
    }

    [Test]
    public void A_sole_reading_type_without_links_serves_every_usage_point([Values] bool hasMeters)
    {
        const string Barn = "User/70412/UsagePoint/2";
        string[] meters = hasMeters ? [Point(), Point(Barn), Meter(), Meter(Barn)] : [];
        var feed = Of([.. meters, Block(Hours(0)), Regex.Replace(Type(), "<link[^>]*>", ""), Block(Hours(0), Barn)]);

        var parsed = Parsed.Of(feed);

        Assert.That(parsed.RowsOf("IntervalReadings").Select(cells => cells[0]), Is.Unique);
        Assert.That(parsed.RowsOf("IntervalReadings").Select(cells => cells[1]), Has.Exactly(2).StartsWith("forward-Wh-"));
        Assert.That(parsed.Codes, Is.Not.Empty.And.All.EqualTo("link-assumed"));
        Assert.That(Parsed.Of(feed, Parsed.Strict).IsValid, Is.False);
    }

    [Test]
    public void A_summary_that_could_be_either_usage_points_is_left_out()
    {
        var summary = Regex.Replace(Summary("<statusTimeStamp>1704153600</statusTimeStamp>"), "<link[^>]*>", "");

        var parsed = Parsed.Of(Of([.. Customer(Hours(0)), Point("User/70412/UsagePoint/2"), summary]));

        Assert.That(parsed.Readings(), Has.Length.EqualTo(1));
        Assert.That(parsed.RowsOf("UsageSummaries"), Is.Empty);
        Assert.That(parsed.Codes, Is.EqualTo(["side-field"]));
    }
}
