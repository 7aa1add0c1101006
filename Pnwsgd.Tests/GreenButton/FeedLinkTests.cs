using System.Text.RegularExpressions;
using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class FeedLinkTests
{
    private const string Generic = "User/1/UsagePoint/01";
    private const string Random1 = "urn:uuid:0a6f3c1e-58d2-4b7a-9c11-3e5f7a9b1c2d";
    private const string Random2 = "urn:uuid:7c9e2b44-10aa-4f03-8d6e-b2a4c6e8f012";

    private static readonly string[] Plain = SeriesOf(Of(Customer(Hours(0))));

    private static readonly Dictionary<string, Func<string, string>> Habits = new()
    {
        ["links after the content"] = text => Regex.Replace(text, "((?:<link[^>]*>)+)(<content>.*</content>)", "$2$1"),
        ["no up links"] = text => Regex.Replace(text, "<link rel='up'[^>]*>", ""),
        ["related links to self"] = text =>
            Regex.Replace(
                Regex.Replace(text, "<link rel='up'[^>]*>", ""),
                "(related' href='[^']*(?:MeterReading|IntervalBlock))'",
                "$1/1'"
            ),
        ["links by path alone"] = text => Regex.Replace(text, "<link rel='related' href='User[^>]*>", ""),
        ["absolute related links"] = text =>
            text.Replace("related' href='", "related' href='https://example.org/espi/1_1/resource/", StringComparison.Ordinal),
        ["every link twice"] = text => Regex.Replace(text, "<link[^>]*>", "$0$0"),
        ["prefixes"] = text =>
            Regex
                .Replace(text, "(</?)(feed|entry|link|content|id|title|updated)\\b", "$1a:$2")
                .Replace("xmlns='http://www.w3", "xmlns:a='http://www.w3", StringComparison.Ordinal),
        ["odd capitals"] = text => Regex.Replace(text, "(</?)Interval(Block|Reading)", "$1intervaL$2"),
        ["a repeated MeterReading"] = text => text.Replace(Meter(), Meter() + Meter(), StringComparison.Ordinal),
    };

    [Test]
    public void Entries_may_come_in_any_order()
    {
        var entries = Customer(Hours(0));
        var orders = Enumerable
            .Range(0, 256)
            .Select(n => new[] { n & 3, (n >> 2) & 3, (n >> 4) & 3, n >> 6 })
            .Where(order => order.Distinct().Count() == 4)
            .ToList();

        Assert.That(orders.Select(order => SeriesOf(Of([.. order.Select(i => entries[i])]))), Has.Exactly(24).EqualTo(Plain));
    }

    [Test]
    public void Producers_habits_of_linking_give_the_same_series([ValueSource(nameof(HabitNames))] string habit)
    {
        var (plain, bent) = (Of(Customer(Hours(0))), Of(Customer(Hours(0))).Edit(Habits[habit]));

        Assert.That(bent.Text, Is.Not.EqualTo(plain.Text));
        Assert.That(SeriesOf(bent), Is.EqualTo(Plain));
        Assert.That(Parsed.Of(bent).Codes, Is.Empty);
    }

    [Test]
    public void Ids_are_keys_in_users_databases_and_never_change() =>
        Assert.That(Plain, Is.EqualTo(new[] { "1-d521627cb81f15fc/forward-Wh-7a6e657b8686cbc8" }));

    [Test]
    public void One_entry_may_hold_many_blocks() =>
        Assert.That(
            Parsed.Of(Of(Customer($"{Hours(0)}</IntervalBlock><IntervalBlock xmlns='http://naesb.org/espi'>{Hours(1)}"))).Readings(),
            Has.Length.EqualTo(2)
        );

    [TestCase(Home, "Home", Random1, Home, "Home", Random2, true)]
    [TestCase(Home, "Home", "p", Home, "Barn", "p", false)]
    [TestCase(Home, "Home", "p", Home, "Home", "q", false)]
    [TestCase(Home, "Home", "p", "User/70413/UsagePoint/1", "Home", "p", false)]
    [TestCase(Generic, "Home", Random1, Generic, "Home", Random2, false)]
    [TestCase("RetailCustomer/9b6c7063/UsagePoint/01", "Home", Random1, "RetailCustomer/9b6c7063/UsagePoint/01", "Home", Random2, false)]
    [TestCase(Generic, "1 Elm St", "p", Generic, "2 Elm St", "p", false)]
    public void Two_feeds_share_a_usage_point_only_if_all_that_identifies_it_agrees(
        string link,
        string title,
        string id,
        string link2,
        string title2,
        string id2,
        bool isSame
    ) =>
        Assert.That(
            SeriesOf(Of(Customer(Hours(0), link, title: title, id: id)))
                .SequenceEqual(SeriesOf(Of(Customer(Hours(0), link2, title: title2, id: id2)))),
            Is.EqualTo(isSame)
        );

    [TestCase(Generic)]
    [TestCase("https://data2.example.org/User/1111111/UsagePoint/01")]
    public void A_link_that_could_be_anybodys_is_warned_of(string link) =>
        Assert.That(Parsed.Of(Of(Customer(Hours(0), link))).Codes, Is.EqualTo(new[] { "weak-identity" }));

    [Test]
    public void Feeds_joined_end_to_end_keep_their_customers_and_units_apart()
    {
        string[] first = Customer(Hours(0), Generic, title: "1 Elm St"),
            second = Customer(Hours(0), Generic, "<uom>169</uom>", "2 Elm St");

        Assert.That(SeriesOf(Of([.. first, .. second])), Is.EqualTo(SeriesOf(Of(first)).Concat(SeriesOf(Of(second)))));
    }

    [Test]
    public void A_link_that_one_feed_gives_to_two_customers_does_not_merge_them() =>
        Assert.That(
            SeriesOf(Of([.. Customer(Hours(0), id: Random1), .. Customer(Hours(0), id: Random2)])),
            Is.Unique.And.Length.EqualTo(2)
        );

    [Test]
    public void A_feed_without_links_loads_only_if_it_has_one_of_each()
    {
        static Parsed Unlinked(params string[] entries) => Parsed.Of(Of(entries).Edit(text => Regex.Replace(text, "<link[^>]*>", "")));

        Assert.That(Unlinked(Customer(Hours(0))).RowsOf("IntervalReadings").Single()[1], Does.StartWith("forward-Wh-"));
        Assert.That(
            Unlinked([.. Customer(Hours(0)), Meter(), Type("<uom>169</uom>"), Block(Hours(0))]).Codes,
            Does.Contain("ambiguous-link")
        );
        Assert.That(Unlinked(Point(title: "A"), Block(Hours(0)), Point(title: "B"), Block(Hours(0))).Codes, Does.Contain("ambiguous-link"));
    }

    [Test]
    public void A_lone_entry_may_name_its_meter_unit_and_step_in_its_interval()
    {
        var parsed = Parsed.Of(
            new TestFile(
                "AV-usage.xml",
                "<entry xmlns='http://www.w3.org/2005/Atom'><content><IntervalBlock xmlns='http://naesb.org/espi'>"
                    + "<interval><servicePointId>6004512</servicePointId><unitOfMeasure>kWH</unitOfMeasure><secondsPerInterval>900</secondsPerInterval></interval>"
                    + "<IntervalReading><timePeriod><start>1704067200</start></timePeriod><value>0.21</value></IntervalReading></IntervalBlock></content></entry>"
            )
        );

        Assert.That(parsed.Readings(), Is.EqualTo(new[] { "00:00:00Z 00:15:00Z 0.21 210 NULL" }));
        Assert.That(string.Join('/', parsed.RowsOf("IntervalReadings")[0][..2]), Does.Match("^6004512-.*/Wh-"));
    }

    [Test]
    public void Readings_that_two_usage_points_claim_are_refused() =>
        Assert.That(
            Parsed.Of(Of(Meter(), Type(), Block(Hours(0)), Point(title: "A"), Point(title: "B"))).Codes,
            Is.EqualTo(new[] { "ambiguous-link" })
        );

    [TestCase(
        "<accumulationBehaviour>4</accumulationBehaviour>",
        "<accumulationBehaviour>2</accumulationBehaviour>",
        "forward-Wh-",
        new[] { "link-assumed" }
    )]
    [TestCase("<powerOfTenMultiplier>3</powerOfTenMultiplier>", "", "forward-unknown-", new[] { "link-assumed", "unknown-unit" })]
    public void Of_reading_types_that_share_a_link_only_what_they_agree_on_is_kept(string one, string other, string type, string[] codes)
    {
        var parsed = Parsed.Of(Of(Point(), Type(WattHours + one), Type(WattHours + other), Meter(), Meter(), Block(Hour(0, 7))));

        Assert.That(parsed.Readings(), Is.EqualTo(new[] { "00:00:00Z 01:00:00Z 7 7 NULL" }));
        Assert.That(parsed.RowsOf("IntervalReadings")[0][1], Does.StartWith(type));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [Test]
    public void Blocks_alone_load_without_a_unit_and_each_meter_reading_stays_a_series()
    {
        var feed = Of(Block(Hours(0)), Block(Hours(0), name: "2"));

        Assert.That(Parsed.Of(feed).Codes, Is.EqualTo(new[] { "link-assumed", "unknown-unit" }));
        Assert.That(SeriesOf(feed), Is.Unique.And.Length.EqualTo(2).And.All.Contain("/unknown-"));
    }

    [TestCase("")]
    [TestCase("<uom>0</uom><kind/>")]
    public void A_reading_type_without_a_unit_is_a_warning(string fields) =>
        Assert.That(Parsed.Of(Of(Customer(Hours(0), type: fields))).Codes, Is.EqualTo(new[] { "unknown-unit" }));

    [Test]
    public void A_missing_link_means_the_only_reading_type_but_a_link_to_an_absent_one_does_not()
    {
        var feed = Of(Customer(Hours(0)));

        Assert.That(SeriesOf(feed.Replace("<link rel='related' href='ReadingType/1'/>", "")), Is.EqualTo(Plain));
        Assert.That(
            SeriesOf(feed.Replace("related' href='ReadingType/1", "related' href='ReadingType/2")).Single(),
            Does.Contain("/unknown-")
        );
    }

    private static string[] HabitNames() => [.. Habits.Keys];

    private static string[] SeriesOf(TestFile feed) =>
        [.. Parsed.Of(feed).RowsOf("IntervalReadings").Select(cells => $"{cells[0]}/{cells[1]}")];
}
