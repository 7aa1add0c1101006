using System.Text.Json.Nodes;
using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class FeedIntakeTests(StoreKind store) : StoreContract(store)
{
    private const string Barn = "User/70412/UsagePoint/2";

    [Test]
    public void A_feed_of_any_name_goes_through_an_inbox_with_each_usage_point_direction_and_rate_apart()
    {
        Site.AddSource("COOP");
        var reverse =
            "<flowDirection>19</flowDirection><uom>72</uom><powerOfTenMultiplier>3</powerOfTenMultiplier><currency>840</currency>";
        Site.Drop(
            "COOP",
            Of(
                Point(),
                Point(Barn, "<![CDATA[Barn; DROP TABLE x --]]>"),
                Type(),
                Type(reverse, "2"),
                Meter(),
                Meter(name: "2"),
                Meter(Barn),
                Block(Hour(0, 5, "<tou>1</tou>") + Hour(0, 6, "<tou>2</tou>")),
                Block(Hour(0, 2, "<cost>-25000</cost>"), name: "2"),
                Block(Hour(0, 9), Barn)
            ) with
            {
                Name = "download (3).txt",
            }
        );

        var line = Site.RunOnce().Expect(0).Line;

        Assert.That(
            $"{line["utility"]} {line["transaction"]} {line["created"]} {line["rows"]}",
            Is.EqualTo("COOP GreenButton 2024-02-01T00:00:00Z 4")
        );
        Assert.That(
            Site.Query(
                "SELECT p.Title, r.Direction, r.StartDateTime, r.RawValue, r.Value, r.Units, r.Cost, r.Currency, r.TimeOfUse FROM pnwsgd.IntervalReadings r "
                    + "JOIN pnwsgd.UsagePoints p ON p.UsagePointID = r.UsagePointID"
            ),
            Is.EqualTo(
                new[]
                {
                    "Barn; DROP TABLE x --|forward|2024-01-01T00:00:00Z|9|9|Wh|NULL|NULL|NULL",
                    "Home|forward|2024-01-01T00:00:00Z|5|5|Wh|NULL|NULL|1",
                    "Home|forward|2024-01-01T00:00:00Z|6|6|Wh|NULL|NULL|2",
                    "Home|reverse|2024-01-01T00:00:00Z|2|2000|Wh|-0.25|USD|NULL",
                }
            )
        );
        Assert.That(Site.Files.Files("COOP/receipts"), Does.Contain("download (3).txt.receipt.txt"));
        Assert.That(Site.Run("reconcile", "--json").Expect(0).Output, Is.Empty);
    }

    [Test]
    public void The_later_feed_wins_the_same_bytes_are_a_duplicate_and_a_withdrawal_undoes_it()
    {
        var (older, newer, undated) = (
            Of(Customer(Hours(0, 1, 1))),
            Dated("2024-03-01T00:00:00Z", Customer(Hour(0, 7))),
            Dated(null, Customer(Hour(1, 8)))
        );

        var loaded = Site.Load(newer, older, undated, older, undated with { Name = "AV_again.xml" }).Expect(0);

        Assert.That(loaded.Outcomes, Is.EqualTo(new[] { "loaded", "loaded", "loaded", "duplicate", "duplicate" }));
        Assert.That(loaded.Codes, Is.EqualTo(["repeated-reading"]));
        Assert.That((string)loaded.Lines[2]["created"], Is.EqualTo((string)loaded.Lines[2]["received"]));
        Assert.That(Site.Query("SELECT Value FROM pnwsgd.IntervalReadings"), Is.EqualTo(new[] { "7", "8" }));
        Assert.That(Counts(2), Is.EqualTo("loaded|3|0|0|2|1"));

        Site.Run("withdraw", "3").Expect(0);

        Assert.That(Site.Query("SELECT Value FROM pnwsgd.IntervalReadings"), Is.EqualTo(new[] { "101", "7" }));
    }

    [Test]
    public void Its_utility_is_the_options_the_prefix_or_the_sources_own_and_is_never_guessed()
    {
        Site.AddSource("pair")["Utilities"] = new JsonArray("COOP", "CITY");
        Site.AddSource("FH");
        string Verdict(string name, params string[] options) =>
            Site.Run(["load", "--json", Site.Keep(Of(Customer(Hours(0))) with { Name = name }), .. options]) is var outcome
            && outcome.Codes is [var code]
                ? code
                : (string)outcome.Line["utility"];

        Assert.That(
            new[]
            {
                Verdict("usage.xml", "--utility", "pge"),
                Verdict("city_may.xml", "--source", "pair"),
                Verdict("usage.xml", "--source", "FH"),
                Verdict("bp-usage.xml"),
                Verdict("usage.xml"),
                Verdict("usage.xml", "--source", "pair"),
                Verdict("AV-usage.xml", "--source", "FH"),
            },
            Is.EqualTo(new[] { "PGE", "CITY", "FH", "BP", "unknown-utility", "unknown-utility", "wrong-utility" })
        );
        Assert.That(Site.Run("load", Site.Keep(Of()), "--source", "FH", "--utility", "AV").Expect(2).Error, Does.Contain("does not allow"));
    }

    [Test]
    public void A_cut_off_feed_is_quarantined_with_its_line_and_nothing_of_it_loads()
    {
        var feed = Of([.. Customer(Hours(Enumerable.Range(0, 3000))), Block(Hours(3000))]);

        var refused = Site.Load(feed with { Bytes = feed.Bytes[..^60] }, feed.Replace("<value>3100<", "<value>x<")).Expect(1);

        Assert.That(
            refused.Lines.Select(line => $"{line["diagnostics"][0]["code"]} {line["diagnostics"][0]["line"]}"),
            Is.EqualTo(new[] { "malformed-xml 6", "bad-number 6" })
        );
        Assert.That(Site.Snapshot(), Is.Empty);
        Assert.That(Site.Files.Files("data/quarantine/AV"), Does.Contain("AV-usage.xml.report.txt"));
    }

    [Test]
    public void Summaries_of_both_names_and_the_local_time_are_kept_as_sent()
    {
        const string Period = "<duration>86400</duration><start>1704067200</start>";
        var usage =
            $"<billingPeriod>{Period}</billingPeriod><billLastPeriod>15252000</billLastPeriod><currency>840</currency><qualityOfReading>14</qualityOfReading>"
            + "<currentBillingPeriodOverAllConsumption><powerOfTenMultiplier>-3</powerOfTenMultiplier><uom>169</uom><value>37500</value></currentBillingPeriodOverAllConsumption>";
        var point = Entry(Home, "UsagePoint", "<ServiceDeliveryPoint><name>Rear</name></ServiceDeliveryPoint>", "LocalTimeParameters/1");

        var loaded = Site.Load(
                Of(
                    point,
                    Entry("LocalTimeParameters/1", "LocalTimeParameters", "<dstEndRule>B40E</dstEndRule><tzOffset>18000</tzOffset>"),
                    Entry($"{Home}/UsageSummary/1", "UsageSummary", usage),
                    Entry($"{Home}/UsageSummary/1", "ElectricPowerUsageSummary", usage),
                    Entry($"{Home}/UsageSummary/2", "UsageSummary", ""),
                    Entry(
                        $"{Home}/Quality/1",
                        "ElectricPowerQualitySummary",
                        $"<mainsVoltage>240000000</mainsVoltage><summaryInterval>{Period}</summaryInterval>"
                    )
                )
            )
            .Expect(0);

        Assert.That(loaded.Codes, Is.EqualTo(new[] { "undated-summary", "no-rows" }));
        Assert.That(
            Site.Query(
                "SELECT Occurrence, EndDateTime, BillLastPeriod, Currency, Quality, CurrentBillingPeriodOverallConsumption, CurrentBillingPeriodOverallConsumptionUnits FROM pnwsgd.UsageSummaries"
            ),
            Is.EqualTo(new[] { "1|2024-01-02T00:00:00Z|152.52|USD|raw|37.5|therm", "2|2024-01-02T00:00:00Z|152.52|USD|raw|37.5|therm" })
        );
        Assert.That(
            Site.Query("SELECT StartDateTime, MainsVoltage, FlickerPlt FROM pnwsgd.PowerQualitySummaries"),
            Is.EqualTo(new[] { "2024-01-01T00:00:00Z|240000000|NULL" })
        );
        Assert.That(
            Site.Query("SELECT ServiceDeliveryPoint, TimeZoneOffset, DSTEndRule FROM pnwsgd.UsagePoints"),
            Is.EqualTo(new[] { "Rear|18000|B40E" })
        );
    }

    [Test]
    public void Reconciliation_finds_a_gap_and_an_overlap_and_closes_them_when_they_are_mended()
    {
        string[] Findings() =>
            [.. Site.Run("reconcile", "--json").Expect(0).Lines.Select(found => $"{found["check"]} {found["from"]} {found["to"]}")];
        var half = Hour(30, 1).Replace(">3600<", ">1800<", StringComparison.Ordinal);
        Site.Load(
                Of(Customer(Hours(Enumerable.Range(0, 48).Except([5, 6])))),
                Of(Customer(half)),
                Of(Customer(Hours(0, 1, 24, 25), type: WattHours + "<tou>2</tou>"))
            )
            .Expect(0);

        Assert.That(
            Findings(),
            Is.EqualTo(new[] { "gap 2024-01-01T05:00:00Z 2024-01-01T07:00:00Z", "overlap 2024-01-02T06:00:00Z 2024-01-02T06:30:00Z" })
        );
        Assert.That(File.ReadAllText(Directory.GetFiles(Site.Files.Folder("data/reports"), "*.html").Single()), Does.Contain("<svg"));

        Site.Load(Of(Customer(Hours(5, 6)))).Expect(0);
        Site.Run("withdraw", "2").Expect(0);

        Assert.That(Findings(), Is.Empty);
    }
}
