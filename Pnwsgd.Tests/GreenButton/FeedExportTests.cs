using System.Xml.Linq;
using Pnwsgd.Tests.Messages.Periods;
using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class FeedExportTests(StoreKind store) : StoreContract(store)
{
    private static readonly string Dips = $"<summaryInterval>{Period(0, 3600)}</summaryInterval><supplyVoltageDips>3</supplyVoltageDips>";

    [Test]
    public void Interval_readings_load_back_the_same()
    {
        var odd =
            Hour(
                1,
                -3,
                "<cost>981</cost><ReadingQuality><quality>8</quality></ReadingQuality><ReadingQuality><quality>99</quality></ReadingQuality><tou>4</tou><cpp>1</cpp>"
            )
            + Hour(2, "")
            + Hour(3, 4).Replace("</start>", ".66136</start>", StringComparison.Ordinal);
        var type =
            WattHours
            + "<powerOfTenMultiplier>-3</powerOfTenMultiplier><tou>2</tou><argument><numerator>1</numerator><denominator>2</denominator></argument>";
        Site.Load(Of([.. Customer(Hours(0) + odd, type: type, title: "A &amp; &lt;b&gt;"), Block(Hours(0), "User/80001/UsagePoint/1")]))
            .Expect(0);

        using var other = LoadedBack("IntervalReadings", out var notes);

        Assert.That(notes, Is.Empty);
        Assert.That(Site.Count("IntervalReadings"), Is.EqualTo(5));
        foreach (var view in new[] { "IntervalReadings", "UsagePoints", "ReadingTypes" })
        {
            Assert.That(other.View(view), Is.EqualTo(Site.View(view)), view);
        }
    }

    [Test]
    public void The_readings_bring_their_summaries_so_that_every_view_loads_back_the_same()
    {
        const string Barn = "User/70412/UsagePoint/2";
        var bill =
            $"<billingPeriod>{Period(0, 86400)}</billingPeriod><billLastPeriod>-4200500</billLastPeriod><currency>124</currency>"
            + "<peakDemand><powerOfTenMultiplier>-3</powerOfTenMultiplier><uom>38</uom><value>7125</value></peakDemand>"
            + "<ratchetDemand><uom>61</uom></ratchetDemand><qualityOfReading>0</qualityOfReading>";
        Site.Load(
                Of([
                    .. Customer(Hours(0, 1)),
                    Summary(bill),
                    Summary(bill.Replace("7125", "9000", StringComparison.Ordinal)),
                    Summary("<billToDate>5</billToDate><statusTimeStamp>1704153600250</statusTimeStamp>"),
                    Point(Barn, "Barn"),
                    Summary(Dips, Barn, "ElectricPowerQualitySummary"),
                    Entry("User/70412/UsagePoint/3", "UsagePoint", "", "Time/1"),
                    Entry("Time/1", "LocalTimeParameters", "<dstStartRule>none</dstStartRule><tzOffset>-25200</tzOffset>"),
                    Type("<uom>169</uom>", "unused"),
                ])
            )
            .Expect(0);

        using var other = LoadedBack("IntervalReadings", out var notes);

        string[] views = ["IntervalReadings", "UsagePoints", "ReadingTypes", "UsageSummaries", "PowerQualitySummaries"];
        Assert.That(notes, Is.Empty);
        Assert.That(views.Select(Site.Count), Is.EqualTo([2, 3, 2, 3, 1]));
        Assert.That(views.Select(other.View), Is.EqualTo(views.Select(Site.View)));
    }

    [Test]
    public void Summaries_follow_the_filters_and_can_go_out_alone()
    {
        string Bill(int day, string amount) =>
            Summary($"<billingPeriod>{Period(day * 86400L, 86400)}</billingPeriod><billLastPeriod>{amount}</billLastPeriod>");
        Outcome Export(params string[] arguments) => Site.Run(["export", .. arguments, "--format", "greenbutton"]).Expect(0);
        var quality = Summary(Dips, resource: "ElectricPowerQualitySummary");
        Site.Load(Of([.. Customer(Hours(0) + Hour(24, 1, "<cost>0.5</cost>")), Bill(0, "701"), Bill(1, "702.25"), quality])).Expect(0);

        var late = Export("IntervalReadings", "--from", "2024-01-02");

        Assert.That(late.Output, Does.Contain(">702<").And.Not.Contain(">701<").And.Not.Contain("supplyVoltageDips"));
        Assert.That(late.Output, Does.Contain("statusTimeStamp>1704240000<"), "the schema requires a status time");
        Assert.That(late.Error, Does.Contain("UsageSummaries: 1 value rounded").And.Contain("1 cost rounded"));
        Assert.That(Export("PowerQualitySummaries").Output, Does.Contain("supplyVoltageDips>3<").And.Not.Match("timePeriod|billLast"));
    }

    [Test]
    public void Readings_that_came_with_decimals_are_made_whole_and_that_is_said()
    {
        Site.Load(Of(Customer(Hour(0, 2) + Hour(1, "1.5")))).Expect(0);

        using var other = LoadedBack("IntervalReadings", out var notes);

        Assert.That(other.Query("SELECT RawValue, Value FROM IntervalReadings"), Is.EqualTo(new[] { "1500|1.5", "2000|2" }));
        Assert.That(notes.Single(), Does.Contain("another multiplier"));
    }

    [Test]
    public void Measurements_keep_their_digits_their_place_and_their_status()
    {
        Site.Load(
                TestFile.Csv(
                    "DataStreamInformation",
                    [
                        "ONE,,,L1,Electrical (real) energy,Interval total (cumulative)",
                        "TWO,,,L1,Electrical (real) energy,Interval total (cumulative)",
                        "VOLTS,,,L1,Electrical voltage,Interval minimum",
                    ]
                ),
                TestFile.Measurements(
                    2,
                    TestFile.Hourly("ONE", 0, "1.2345678"),
                    TestFile.Hourly("ONE", 1, "").Replace("Actual", "Missed", StringComparison.Ordinal),
                    TestFile.Hourly("TWO", 0, "98765432109.8"),
                    TestFile.Hourly("TWO", 1, "-0.000000001"),
                    TestFile.Hourly("VOLTS", 0, "0.2401").Replace("kWh,Actual", "kV,Estimated", StringComparison.Ordinal)
                )
            )
            .Expect(0);

        using var other = LoadedBack("Measurements", out var notes);

        Assert.That(notes, Is.Empty);
        Assert.That(
            other.Query(
                "SELECT p.Title, r.Value, r.Units, r.Quality, t.Kind, t.Accumulation, t.DataQualifier, t.IntervalLength FROM IntervalReadings r "
                    + "JOIN UsagePoints p USING (UsagePointID) JOIN ReadingTypes t USING (ReadingTypeID)"
            ),
            Is.EquivalentTo(
                new[]
                {
                    "L1, ONE|1234.5678|Wh|valid|energy|delta|sum|3600",
                    "L1, ONE|NULL|Wh|doubtful|energy|delta|sum|3600",
                    "L1, TWO|98765432109800|Wh|valid|energy|delta|sum|3600",
                    "L1, TWO|-1E-06|Wh|valid|energy|delta|sum|3600",
                    "L1|240.1|V|estimated|voltage|indicating|minimum|3600",
                }
            )
        );
        Assert.That(
            XDocument
                .Load(Site.Files.PathOf("AV-feed.xml"))
                .Descendants()
                .Where(element => element.Name.LocalName == "ReadingType")
                .Select(type => type.Elements().Select(e => e.Name.LocalName)),
            Is.Not.Empty.And.All.SupersetOf(new[] { "defaultQuality", "flowDirection", "kind", "powerOfTenMultiplier", "uom" })
        );
    }

    [Test]
    public void What_has_no_equivalent_or_too_many_digits_is_named()
    {
        Site.Load(
                TestFile.Csv(
                    "DataStreamInformation",
                    [
                        "AIR,,,,Temperature,Interval average (nominal)",
                        "NOISY,,,,Electrical (real) energy,Interval actual",
                        "TRIPS,,,,Vehicle operations,Quantity",
                    ]
                ),
                TestFile.Measurements(
                    2,
                    TestFile.Hourly("AIR", 0, 70).Replace("kWh", "°F", StringComparison.Ordinal),
                    TestFile.Hourly("NOISY", 0, "0.30000000000000004"),
                    TestFile.Hourly("TRIPS", 0, 1)
                )
            )
            .Expect(0);

        using var other = LoadedBack("Measurements", out var notes);

        Assert.That(
            notes,
            Is.EquivalentTo(
                new[]
                {
                    "warning: TRIPS: left out, because Green Button has no equivalent of Vehicle operations, Quantity.",
                    "warning: AIR: 1 reading left out, because Green Button has no equivalent of °F.",
                    "warning: NOISY: 1 value rounded to the 14 digits that ESPI holds.",
                }
            )
        );
        Assert.That(other.Query("SELECT Value FROM IntervalReadings"), Is.EqualTo(new[] { "300" }));
    }

    [Test]
    public void A_moved_meters_readings_stay_with_the_place_where_they_were_taken()
    {
        string[] history = ["1 stream house", "1 device m-1 1 - north house", "2 device m-1 2 - south house", "3 device m-1 9 - east house"];
        Site.Load([.. March.Files(history), March.Readings(["house"], days: 3)]).Expect(0);

        using var other = LoadedBack("Measurements", out _);

        Assert.That(
            other.Query("SELECT Title, COUNT(r.Value) FROM UsagePoints p LEFT JOIN IntervalReadings r USING (UsagePointID) GROUP BY Title"),
            Is.EqualTo(["north|1", "south|2"])
        );
    }

    [Test]
    public void A_feed_is_of_one_utility_and_of_readings()
    {
        Site.Load(Of(Customer(Hours(0, 30))), Of(Customer(Hours(0))) with { Name = "FH-usage.xml" }).Expect(0);

        Assert.That(
            Site.Run("export", "IntervalReadings", "--format", "greenbutton").Expect(2).Error,
            Does.Contain("Choose AV or FH with --utility")
        );
        Assert.That(
            Site.Run("export", "Devices", "--format", "greenbutton").Expect(2).Error,
            Does.Contain("Only IntervalReadings and Measurements")
        );
        Assert.That(
            Site.Run("export", "IntervalReadings", "--format", "greenbutton", "--from", "2024-01-02").Expect(0).Output.Split("<value>")[
                1..
            ],
            Has.Exactly(1).Items.And.All.StartWith("130<")
        );
    }

    private Site LoadedBack(string view, out string[] notes)
    {
        var path = Site.Files.PathOf("AV-feed.xml");
        notes = Site.Run("export", view, "--format", "greenbutton", "--out", path)
            .Expect(0)
            .Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var other = new Site();
        other.Run("load", "--strict", path).Expect(0);
        return other;
    }
}
