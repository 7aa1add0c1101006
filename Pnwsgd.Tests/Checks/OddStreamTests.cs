using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Checks;

/// <summary>Streams at the edges of the rules. Each night's run must end with what a full run finds.</summary>
public sealed class OddStreamTests
{
    private Site _site;
    private int _night;

    [SetUp]
    public void OpenSite()
    {
        (_site, _night) = (new Site(), 0);
        _site.Load(Streams(1, "S01", "S02").Replace("Count", "Electrical (real) energy")).Expect(0);
    }

    [TearDown]
    public void CloseSite() => _site.Dispose();

    [Test]
    public void A_meter_that_loses_every_second_reading_and_then_dies_has_every_gap_and_is_silent()
    {
        Night([.. Readings("S01", 0, 48), .. Readings("S02", 0, 240)]);
        Night([.. Readings("S01", 48, 48).Where((_, i) => i % 2 == 0)]);

        var found = Night([.. Readings("S01", 96, 48).Where((_, i) => i % 2 == 0)]);

        Assert.That(
            found,
            Is.EqualTo(
                Enumerable
                    .Range(0, 47)
                    .Select(i => $"gap|{At(49 + (2 * i))}|{At(50 + (2 * i))}")
                    .Append($"silent-stream|{At(143)}|{At(240)}")
            )
        );
    }

    [Test]
    public void One_mistyped_year_does_not_make_the_other_streams_silent() =>
        Assert.That(
            Night([.. Readings("S01", 0, 48), .. Readings("S02", 0, 48), Hourly("S01", 80_000, 1)]),
            Is.EqualTo([$"gap|{At(48)}|{At(80_000)}"])
        );

    [Test]
    public void A_spike_at_midnight_belongs_to_the_day_on_which_it_starts()
    {
        Assert.That(
            Night([.. Enumerable.Range(0, 48).Select(hour => Sample(hour, hour == 24 ? 99 : Load(hour)))]),
            Is.EqualTo([$"spike|{At(24)}|{At(24)}"])
        );
        Assert.That(Night(Sample(3, 1.4)), Has.Length.EqualTo(1));
        Assert.That(Night(Sample(24, 1.5)), Is.Empty);
    }

    [Test]
    public void Later_readings_settle_whether_an_earlier_step_was_a_gap()
    {
        Assert.That(Night(Sample(0, 1), Sample(24, 2), Sample(72, 3)), Is.Empty);
        Night(Sample(96, 1));

        Assert.That(Night(Sample(120, 2)), Is.EqualTo([$"gap|{At(48)}|{At(72)}"]));
    }

    [Test]
    public void A_flat_line_runs_neither_across_a_gap_nor_through_missed_readings()
    {
        var found = Night([
            .. Enumerable
                .Range(0, 96)
                .Where(hour => hour is < 24 or >= 48)
                .Select(hour => Hourly("S01", hour, hour % 24 is < 6 or >= 18 ? 0 : Load(hour))),
            .. Enumerable.Range(96, 30).Select(hour => Hourly("S01", hour, 0).Replace("Actual", "Missed", StringComparison.Ordinal)),
        ]);

        Assert.That(found, Is.EqualTo([$"gap|{At(24)}|{At(48)}", $"missed-readings|{At(96)}|{At(126)}"]));
    }

    [Test]
    public void A_day_between_two_monthly_readings_is_a_gap() =>
        Assert.That(
            Night([
                .. Enumerable
                    .Range(1, 8)
                    .Select(month =>
                        $"S01,2012-0{month}-0{(month == 4 ? 2 : 1)}T00:00:00Z,2012-0{month + 1}-01T00:00:00Z,{(month == 4 ? "P29D" : "P1M")},{month},kWh,Unknown"
                    ),
            ]),
            Is.EqualTo(["gap|2012-04-01T00:00:00Z|2012-04-02T00:00:00Z"])
        );

    [Test]
    public void A_blank_dated_snapshot_that_explains_an_earlier_leave_is_no_conflict()
    {
        _site
            .Load(
                Csv("MembershipEvent", [$"S01,AV-01-1.4,Leave,CM,Test period ends,{At(9)}"]),
                Csv("MembershipConfig", ["S01,,AV-01-1.4,CM,"], day: 2)
            )
            .Expect(0);

        Assert.That(Night(Sample(0, 1)), Is.Empty);
    }

    private static IEnumerable<string> Readings(string stream, int first, int count) =>
        Enumerable.Range(first, count).Select(hour => Hourly(stream, hour, Load(hour)));

    private static string Sample(int hour, double value) =>
        FormattableString.Invariant($"S01,{At(hour)},{At(hour)},PT0S,{value},kWh,Actual Reading");

    private string[] Night(params string[] readings)
    {
        string[] Reconcile(params string[] options) =>
            [.. _site.Run(["reconcile", "--json", .. options]).Expect(0).Lines.Select(f => $"{f["check"]}|{f["from"]}|{f["to"]}")];

        _site.Load(Measurements(++_night, readings)).Expect(0);
        var nightly = Reconcile();
        Assert.That(Reconcile("--full"), Is.EqualTo(nightly));
        return nightly;
    }
}
