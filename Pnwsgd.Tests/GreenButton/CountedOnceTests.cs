using static Pnwsgd.Tests.GreenButton.Download;

namespace Pnwsgd.Tests.GreenButton;

public sealed class CountedOnceTests(StoreKind store) : StoreContract(store)
{
    private const bool Doubted = true;
    private const string Shared = "Shared";

    /// <summary>What three feeds say of a usage point, the values that then count, and whether that is in doubt.</summary>
    private static readonly Story[] Stories =
    [
        new("validated", [new("1", 5, 6, 7)], [Valid("1", null, 8)], [], "5 7 8"),
        new("raw again", [Valid("1", 5, 6)], [new("1", 8)], [], "6 8"),
        new("multiplier", [new("1", 5, 6)], [new("1", 2) { Fields = KilowattHours }], [], "6 2000"),
        new("there and back", [new("1", 5)], [Valid("1", 6)], [new("1", 7)], "7"),
        new("fields spelt out", [new("1", 5)], [new("1", 6) { Fields = Raw + "<kind>12</kind><commodity>1</commodity>" }], [], "6"),
        new("retitled", [new("1", 5, 6, 7)], [Valid("1", null, 8) with { Title = "Barn" }], [], "5 7 8"),
        new("two meters", [new("1", 5, 6), new("2", 5, 6)], [], [], "5 5 6 6"),
        new("first of two", [new("1", 5), new("2", 6)], [Valid("1", 7)], [], "6 7"),
        new("second of two, retitled", [new("1", 5), new("2", 6)], [new("2", 7) { Title = "Barn" }], [], "5 7"),
        new("each of two", [new("1", 5), new("2", 6)], [new("2", 7)], [new("1", 8)], "7 8"),
        new("other order", [new("1", 5), new("2", 6)], [Valid("2", 7), Valid("1", 8)], [], "7 8"),
        new("second meter added", [new("1", 5)], [new("1", 6), new("2", 7)], [], "6 7"),
        new("replaced meter", [new("1", 5, 6)], [new("2", null, null, 7)], [], "5 6 7"),
        new("drawn link", [new(Drawn(1), 5, 6, 7)], [Valid(Drawn(2), 5, 8, 7)], [], "5 7 8"),
        new("drawn link, other values", [new(Drawn(1), 5, 6)], [Valid(Drawn(2), 7)], [], "5 6 7", Doubted),
        new("drawn link, same type", [new(Drawn(1), 5, 6, 7)], [new(Drawn(2), 5, 8, 7)], [], "5 7 8"),
        new("two drawn links", [new(Drawn(1), 5), new(Drawn(2), 6)], [new(Drawn(3), 7), new(Drawn(4), 8)], [], "7 8"),
        new("lasting UUIDs", [new(Drawn(1), 5), new(Drawn(2), 6)], [new(Drawn(1), 7)], [new(Drawn(2), 8)], "7 8"),
        new("same values, new link", [new("81", 5, 6, 7)], [new("92", 5, 6, 7, 8)], [], "5 6 7 8"),
        new("renumbered", [new("1", 5), Out("2", 6)], [Out("1", 7), new("2", 8)], [], "7 8"),
        new("received", [new("1", 5)], [Out("1", 6)], [], "5 6"),
        new("demand", [new("1", 5)], [new("1", 6) { Fields = Demand }], [], "5 6"),
        new("register", [Valid("1", 5) with { Fields = Accumulated(4) }], [new("1", 6) { Fields = Accumulated(3) }], [], "5 6"),
        new("daily demand", [new("1", 5) { Fields = Demand }], [new("2", 6) { Fields = Demand, Seconds = 86400 }], [], "5 6"),
        new("another link", [new("1", 5)], [new("2", 6)], [], "5 6", Doubted),
        new("a UUID each", [new(Drawn(1), 5, 0, 0)], [new(Drawn(2), 6, 0, 0)], [], "0 0 0 0 5 6", Doubted),
        new("two idle meters", [new("1", 0, 0, 0)], [new("2", 0, 0, 0)], [], "0 0 0 0 0 0", Doubted),
        new("another link, then both", [new("1", 5)], [new("2", 6)], [new("1", 7), new("2", 8)], "7 8"),
        new("one of two drawn links", [new(Drawn(1), 5), new(Drawn(2), 6)], [new(Drawn(3), 7)], [], "5 6 7", Doubted),
        new("raw beside validated", [new("1", 5), Valid("2", 6)], [], [], "5 6", Doubted),
        new("joined downloads", [new(Drawn(1), 5, 6, 7), new(Drawn(2), 5, 6, 7)], [], [], "5 5 6 6 7 7", Doubted),
        new("quarters, then an hour", [new("1", 1, 2, 3, 4) { Seconds = 900 }], [new("1", 10)], [], "1 2 3 4 10", Doubted),
        new("a day beside its hours", [new("1", 11) { Seconds = 86400 }, new("2", 5, 6)], [], [], "5 6 11", Doubted),
        new("direction left out", [new("1", 5)], [new("1", 6) { Fields = "<uom>72</uom>" }], [], "5 6", Doubted),
        new("another Atom id", [new("1", 5)], [new("1", 6) { AtomId = "q" }], [], "5 6", Doubted),
        new("anybody's link", [new("1", 5) { Link = Shared }], [new("1", 6) { Link = Shared, Title = "Barn" }], [], "5 6", Doubted),
        new("one link for two", [new("1", 5), new("1", 6) { Title = "Barn" }], [new("1", 7)], [], "6 7", Doubted),
    ];

    [Test]
    public void Each_story_gives_its_readings_and_findings_in_either_order_and_after_a_rebuild()
    {
        Site.Load([.. Feeds("AV"), .. Feeds("FH").AsEnumerable().Reverse()]).Expect(0);

        Assert.That(Told("AV"), Is.EqualTo(Stories.Select(story => $"{story.Name}: {story.Values} {story.IsDoubted}")));
        Assert.That(Told("FH"), Is.EqualTo(Told("AV")));
        Assert.That(Site.Query("SELECT DISTINCT CheckName FROM pnwsgd.Findings"), Is.EqualTo(["double-counted"]));

        var views = Site.EveryView();
        Site.Load(TestFile.Measurements(1, TestFile.Hourly("ONE", 105_192, 1))).Expect(0);
        Site.Run("withdraw", "7").Expect(0);
        Site.Run("reload", "1").Expect(0);
        Assert.That(Site.EveryView(), Is.SupersetOf(views));
        Site.AssertBalanced();

        Site.LoseDatabase();
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.EveryView(), Is.SupersetOf(views));

        // Without the later two, just the first feed's readings count, and only its own doubts are left.
        Site.Run("withdraw", "2").Expect(0);
        Site.Run("purge", "3", "--yes").Expect(0);
        Assert.That(Counts(1), Does.EndWith("|0|0|0"));
        Assert.That(
            Told("AV").Where(line => line.EndsWith("True", StringComparison.Ordinal)).Select(line => line.Split(':')[0]),
            Is.EqualTo(["raw beside validated", "joined downloads", "a day beside its hours", "one link for two"])
        );
    }

    [Test]
    public void A_retitled_usage_points_summaries_count_once_and_meters_load_back_from_an_export()
    {
        static TestFile Billed(int day, string title, int bill) =>
            FeedOf(day, new Download("1", bill) { Title = title }, new Download("a b/2", bill) { Title = title })
                .Replace("</feed>", $"{Summary("UsageSummary", "billingPeriod", bill)}</feed>")
                .Replace("</feed>", $"{Summary("ElectricPowerQualitySummary", "summaryInterval", bill)}</feed>");
        string[] Summaries() =>
            Site.Query(
                "SELECT BillToDate * 100000 FROM pnwsgd.UsageSummaries UNION ALL SELECT FlickerPlt FROM pnwsgd.PowerQualitySummaries"
            );

        Site.Load(Billed(2, "Barn", 200_000), Billed(1, "Home", 100_000)).Expect(0);

        Assert.That(Summaries(), Is.EqualTo(["200000", "200000"]));
        Assert.That(Site.Count("UsagePoints"), Is.EqualTo(2));
        Assert.That(Counts(2), Is.EqualTo("loaded|2|0|0|2|0"));

        var (path, readings) = (Site.Files.PathOf("AV-feed.xml"), Site.View("IntervalReadings"));
        Site.Run("export", "IntervalReadings", "--format", "greenbutton", "--out", path).Expect(0);
        using var other = new Site();
        other.Run("load", "--strict", path).Expect(0);
        Assert.That(other.View("IntervalReadings"), Is.EqualTo(readings));
        Assert.That(other.Query("SELECT MeterID FROM IntervalReadings"), Is.EqualTo(["1", "a b/2"]));

        Site.Run("purge", "1", "--yes").Expect(0);

        Assert.That(Summaries(), Is.EqualTo(["100000", "100000"]));
        Assert.That(Site.Query("SELECT Value FROM pnwsgd.IntervalReadings"), Is.EqualTo(["100000", "100000"]));
    }

    private static Download Valid(string meter, params long?[] values) => new(meter, values) { Fields = Validated };

    private static Download Out(string meter, params long?[] values) => new(meter, values) { Fields = Received };

    private static string Accumulated(int code) => $"{Raw}<accumulationBehaviour>{code}</accumulationBehaviour>";

    private static string Summary(string resource, string period, int value) =>
        Feed.Entry(
            $"{Feed.Home}/UsageSummary/1",
            resource,
            $"<{period}><duration>86400</duration><start>{Feed.Midnight}</start></{period}>"
                + $"<billToDate>{value}</billToDate><flickerPlt>{value}</flickerPlt>"
        );

    private static string LinkOf(Story story) =>
        FormattableString.Invariant($"User/{(story.First[0].Link == Shared ? 1 : 70412)}/UsagePoint/{Array.IndexOf(Stories, story)}");

    private static TestFile[] Feeds(string utility) =>
        [
            .. new Func<Story, Download[]>[] { story => story.First, story => story.Second, story => story.Third }.Select((part, i) =>
                FeedOf(i + 1, Stories.SelectMany(story => part(story).Select(download => download with { Link = LinkOf(story) }))) with
                {
                    Name = $"{utility}-usage.xml",
                }
            ),
        ];

    private string[] Told(string utility)
    {
        Site.Run("reconcile").Expect(0);
        ILookup<string, string> ByLink(string column, string view, string point, string condition = "") =>
            Site.Query(
                    $"SELECT p.Link, x.{column} FROM pnwsgd.{view} x JOIN pnwsgd.UsagePoints p "
                        + $"ON p.UtilityID = x.UtilityID AND p.UsagePointID = x.{point} WHERE x.UtilityID = '{utility}' {condition}"
                )
                .ToLookup(row => row.Split('|')[0], row => row.Split('|')[1]);

        var values = ByLink("Value", "IntervalReadings", "UsagePointID");
        var doubts = ByLink("CheckName", "Findings", "Subject", "AND x.ClosedDateTime IS NULL");
        return
        [
            .. Stories.Select(story =>
                $"{story.Name}: {string.Join(' ', values[LinkOf(story)].OrderBy(value => value.Length))} {doubts.Contains(LinkOf(story))}"
            ),
        ];
    }

    private sealed record Story(string Name, Download[] First, Download[] Second, Download[] Third, string Values, bool IsDoubted = false);
}
