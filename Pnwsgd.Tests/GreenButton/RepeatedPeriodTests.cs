using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class RepeatedPeriodTests
{
    private const string KilowattHours = WattHours + "<powerOfTenMultiplier>3</powerOfTenMultiplier>";

    [Test]
    public void A_block_that_is_sent_twice_is_a_repeat_even_to_strict_reading()
    {
        var parsed = Parsed.Of(Of([.. Customer(Hours(0, 1, 2)), Block(Hours(0, 1, 2))]), Parsed.Strict);

        Assert.That(parsed.IsValid);
        Assert.That(parsed.Diagnostics.Single().Message, Does.StartWith("3 readings were left out as a repeat"));
    }

    [TestCase(KilowattHours, "2 readings (207,000 Wh) were left out")]
    [TestCase("<uom>29</uom>", "2 readings were left out")]
    public void The_warning_gives_the_count_and_the_energy_that_later_readings_displace(string type, string message)
    {
        var parsed = Parsed.Of(Of([.. Customer(Hours(Enumerable.Range(0, 18)), type: type), Block(Hour(3, 1) + Hour(4, 1))]));

        Assert.That(parsed.Codes, Is.EqualTo(["repeated-key"]));
        Assert.That(parsed.Diagnostics[0].ToString(), Does.Contain("line 6").And.Contain(message));
    }

    [TestCase(9, "repeated-key")]
    [TestCase(8, "conflicting-readings")]
    public void More_than_a_tenth_refuses_the_feed(int hours, string code) =>
        Assert.That(Parsed.Of(Of(Customer(Hours(Enumerable.Range(0, hours)) + Hour(0, 1)))).Codes, Is.EqualTo([code]));

    [Test]
    public void Each_series_is_judged_on_its_own()
    {
        string[] gas = [Meter(name: "2"), Type("<uom>169</uom>", "2"), Block(Hour(0, 30) + Hour(0, 40), name: "2")];

        Assert.That(
            Parsed.Of(Of([.. Customer(Hours(Enumerable.Range(0, 100))), .. gas])).Errors.Single(),
            Does.Match(@"1 of the 2 readings of \S+therm\S+ \(30 therm\) would be left out")
        );
    }

    [Test]
    public void Readings_that_share_one_start_are_refused_although_most_are_equal() =>
        Assert.That(
            Parsed.Of(Of(Customer(string.Concat(Enumerable.Repeat(Hour(0, 2), 23)) + Hour(0, 3)))).Errors.Single(),
            Does.Contain("23 of the 24 readings").And.Contain("(46 Wh)")
        );

    [TestCase("", "repeated-reading")]
    [TestCase("<cost>5</cost>", "conflicting-readings")]
    public void A_cost_makes_readings_differ_only_if_both_state_one(string cost, string code) =>
        Assert.That(Parsed.Of(Of(Customer(Hour(0, 1, cost) + Hour(0, 1, "<cost>7</cost>")))).Codes, Is.EqualTo([code]));

    [TestCase(0, "like-meters")]
    [TestCase(2, "")]
    public void Two_meter_readings_of_one_type_both_count_and_are_named_if_they_run_side_by_side(int from, string code)
    {
        var parsed = Parsed.Of(Of([.. Customer(Hours(0, 1)), Meter(name: "2"), Type(name: "2"), Block(Hours(from, from + 1), name: "2")]));

        Assert.That(parsed.RowsOf("IntervalReadings").Select(cells => cells[11]), Is.EqualTo(["1", "1", "2", "2"]));
        Assert.That(string.Concat(parsed.Codes), Is.EqualTo(code));
    }

    [TestCase(0, "")]
    [TestCase(1, "outside-block")]
    [TestCase(-1, "outside-block")]
    public void Readings_outside_their_blocks_interval_are_kept_with_a_warning(int first, string code)
    {
        var parsed = Parsed.Of(Of(Customer(Interval(0, 3) + Hours(Enumerable.Range(first, 3)))));

        Assert.That(parsed.Readings(), Has.Length.EqualTo(3));
        Assert.That(string.Concat(parsed.Codes), Is.EqualTo(code));
    }

    [TestCase("<entry><content><MeterReading {0}><IntervalBlock>{1}</IntervalBlock></MeterReading></content></entry>")]
    [TestCase("<entry><content><IntervalBlock {0}><readings>{1}</readings></IntervalBlock></content></entry>")]
    [TestCase("<entry><content><IntervalBlock>{1}</IntervalBlock></content></entry>")]
    [TestCase("<entry><IntervalBlock {0}>{1}</IntervalBlock></entry>")]
    [TestCase("<feed><entry><content><IntervalBlock {0}>{1}</IntervalBlock></content></entry></feed>")]
    public void Readings_in_another_place_or_namespace_are_reported_as_left_out(string entry)
    {
        var feed = Of([.. Customer(Hours(0)), string.Format(null, entry, "xmlns='http://naesb.org/espi'", Hours(1, 2))]);

        Assert.That(Parsed.Of(feed).Readings(), Has.Length.EqualTo(1));
        Assert.That(Parsed.Of(feed).Diagnostics.Single().ToString(), Does.Contain("line 6").And.Contain("2 readings were left out"));
        Assert.That(Parsed.Of(feed, Parsed.Strict).IsValid, Is.False);
    }
}
