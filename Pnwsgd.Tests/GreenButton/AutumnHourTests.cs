using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class AutumnHourTests
{
    // 2024-11-03T07:00:00Z, the local midnight before the Pacific clocks go back.
    private const int Night = (307 * 24) + 7;

    private static readonly int[] LocalClock = [0, 1, .. Enumerable.Range(1, 23)];

    private static readonly Dictionary<string, int[]> Stampings = new()
    {
        ["the first offset all day"] = LocalClock,
        ["the second offset all day"] = [.. LocalClock.Select(hour => hour + 1)],
        ["both passes at the first"] = [0, 1, 1, .. Enumerable.Range(3, 22)],
        ["both passes at the second"] = [0, 2, .. Enumerable.Range(2, 23)],
    };

    [Test]
    public void All_readings_of_a_block_of_25_hours_count_in_their_order(
        [ValueSource(nameof(StampingNames))] string stamping,
        [Values] bool isNewestFirst
    )
    {
        var readings = Stampings[stamping].Select((hour, i) => Hour(hour, 100 + i));

        var parsed = Parsed.Of(Of(Customer(Interval(0, 25) + string.Concat(isNewestFirst ? readings.Reverse() : readings))));

        Assert.That(parsed.Readings(), Is.EquivalentTo(Parsed.Of(Of(Customer(Hours(Enumerable.Range(0, 25))))).Readings()));
        Assert.That(parsed.Codes, Is.EqualTo(["autumn-hour"]));
    }

    [Test]
    public void Equal_values_count_too_and_strict_reading_refuses_the_repair()
    {
        var feed = Of(Customer(Interval(0, 25) + string.Concat(LocalClock.Select(hour => Hour(hour, 2)))));

        Assert.That(Parsed.Of(feed).Readings(), Is.Unique.And.Length.EqualTo(25));
        Assert.That(Parsed.Of(feed, Parsed.Strict).IsValid, Is.False);
    }

    [Test]
    public void Quarter_hours_in_a_block_of_several_days_count()
    {
        static string Quarters(IEnumerable<int> stamps) =>
            string.Concat(
                stamps.Select(
                    (at, i) => $"<IntervalReading><timePeriod>{Period(at * 900L, 900)}</timePeriod><value>{i}</value></IntervalReading>"
                )
            );

        var parsed = Parsed.Of(Of(Customer(Interval(0, 49) + Quarters([.. Enumerable.Range(0, 104), .. Enumerable.Range(100, 92)]))));

        Assert.That(parsed.Readings(), Is.EqualTo(Parsed.Of(Of(Customer(Quarters(Enumerable.Range(0, 196))))).Readings()));
        Assert.That(parsed.Codes, Is.EqualTo(["autumn-hour"]));
    }

    [TestCase(24, false, "01:00:00Z 01:30:00Z 1 1 NULL", "01:30:00Z 02:00:00Z 2 2 NULL")]
    [TestCase(24, true, "01:00:00Z 01:30:00Z 1 1 NULL", "01:30:00Z 02:00:00Z 2 2 NULL")]
    [TestCase(25, true, "01:00:00Z 02:00:00Z 1 1 NULL", "02:00:00Z 03:00:00Z 2 2 NULL")]
    public void The_passes_share_their_hour_only_if_the_next_day_leaves_no_room(int nextDay, bool isNextFirst, string first, string second)
    {
        string[] blocks =
        [
            Block(Interval(0, 25) + string.Concat(LocalClock.Select((hour, i) => Hour(hour, i)))),
            Block(Interval(nextDay, 24) + Hours(Enumerable.Range(nextDay, 24))),
        ];

        var parsed = Parsed.Of(Of([.. Customer(""), .. isNextFirst ? Enumerable.Reverse(blocks) : blocks]));

        Assert.That(parsed.Readings(), Has.Length.EqualTo(49).And.SupersetOf(new[] { first, second }));
        Assert.That(parsed.Codes, Is.EqualTo(["autumn-hour"]));
    }

    [Test]
    public void A_block_of_25_hours_counts_whole_although_its_stamps_are_of_another_zone()
    {
        var parsed = Parsed.Of(Of(Customer(Interval(7, 25) + Hours(LocalClock))));

        Assert.That(parsed.Readings(), Is.Unique.And.Length.EqualTo(25));
        Assert.That(parsed.Codes, Is.EqualTo(["autumn-hour", "outside-block"]));
    }

    [TestCase(Night, "autumn-hour")]
    [TestCase(0, "repeated-reading")]
    public void Without_such_a_block_an_empty_hour_beside_it_is_proof_only_on_a_night_when_clocks_go_back(int midnight, string code) =>
        Assert.That(
            Parsed.Of(Of(Customer(Hours(Stampings["both passes at the second"].Select(hour => midnight + hour))))).Codes,
            Is.EqualTo([code])
        );

    [Test]
    public void A_doubled_stamp_in_a_block_of_24_hours_is_a_repeat_even_on_that_night() =>
        Assert.That(
            Parsed.Of(Of(Customer(Interval(Night, 24) + Hours(LocalClock.Select(hour => Night + hour))))).Codes,
            Is.EqualTo(["repeated-reading"])
        );

    private static string[] StampingNames() => [.. Stampings.Keys];
}
