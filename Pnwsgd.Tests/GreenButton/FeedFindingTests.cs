using static Pnwsgd.Tests.GreenButton.Download;

namespace Pnwsgd.Tests.GreenButton;

public sealed class FeedFindingTests
{
    private Site _site;

    [SetUp]
    public void Open() => _site = new Site();

    [TearDown]
    public void Close() => _site.Dispose();

    [Test]
    public void A_gap_is_found_across_types_titles_and_links_and_a_correction_makes_none()
    {
        _site.Load(
                FeedOf(1, Hours(Drawn(1), 0, 24)),
                FeedOf(2, Hours(Drawn(2), 0, 24, [.. Enumerable.Range(0, 24).Except([3, 4, 20])]) with { Fields = Validated }),
                FeedOf(3, Hours(Drawn(3), 48, 24) with { Title = "Barn", Fields = KilowattHours })
            )
            .Expect(0);
        Assert.That(Findings(), Is.EqualTo(["gap 01-02T00 01-03T00"]));

        _site.Load(FeedOf(4, Hours("7", 24, 24))).Expect(0);
        Assert.That(Findings(), Is.Empty);

        _site.Run("withdraw", "1").Expect(0);
        Assert.That(Findings(), Is.EqualTo(["gap 01-01T05 01-01T20", "gap 01-01T21 01-02T00"]));

        _site.Run("withdraw", "2").Expect(0);
        Assert.That(Findings(), Is.Empty);
    }

    [Test]
    public void One_of_two_meters_has_its_own_gap_whatever_the_other_has()
    {
        _site.Load(FeedOf(1, Hours("1", 0, 24), Hours("2", 0, 24, 5, 6)), FeedOf(2, Hours("1", 5, 2) with { Fields = Validated }))
            .Expect(0);
        Assert.That(Findings(), Is.EqualTo(["gap 01-01T05 01-01T07"]));

        _site.Load(FeedOf(3, Hours("1", 5, 2), Hours("2", 5, 2))).Expect(0);
        Assert.That(Findings(), Is.Empty);
    }

    [Test]
    public void A_months_reading_is_held_against_the_hours_of_days_that_it_does_not_start_on([Values] bool isMonthFirst)
    {
        var (month, hours) = (FeedOf(1, new Download("1", 900) { Seconds = 30 * 86400 }), FeedOf(2, Hours("1", 19 * 24, 48)));
        _site.Load(isMonthFirst ? month : hours).Expect(0);
        Assert.That(Findings(), Is.Empty);

        _site.Load(isMonthFirst ? hours : month).Expect(0);
        Assert.That(Findings(), Is.EqualTo(["double-counted 01-20T00 01-22T00"]));

        _site.Run("withdraw", isMonthFirst ? "1" : "2").Expect(0);
        Assert.That(Findings(), Is.Empty);
    }

    [Test]
    public void A_purged_feed_leaves_no_meter_and_no_finding_behind()
    {
        _site.Load(FeedOf(1, Hours("1", 0, 2)), FeedOf(2, Hours("SERIAL-7731", 0, 1) with { AtomId = "ACCOUNT-7731" })).Expect(0);
        Assert.That(Findings(), Is.EqualTo(["double-counted 01-01T00 01-01T01"]));

        _site.Run("purge", "2", "--yes").Expect(0);

        Assert.That(Findings(), Is.Empty);
        Assert.That(File.ReadAllBytes(_site.Files.PathOf("data/pnwsgd.db")).AsSpan().IndexOf("-7731"u8), Is.EqualTo(-1));
    }

    private static Download Hours(string meter, int first, int count, params int[] leftOut) =>
        new(meter, [.. Enumerable.Range(first, count).Select(hour => leftOut.Contains(hour) ? null : (long?)hour)]) { FirstHour = first };

    private string[] Findings() =>
        [
            .. _site
                .Run("reconcile", "--json")
                .Expect(0)
                .Lines.Select(found => $"{found["check"]} {((string)found["from"])[5..13]} {((string)found["to"])[5..13]}"),
        ];
}
