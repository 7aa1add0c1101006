using Pnwsgd.Tests.GreenButton;
using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reconciliation;

public sealed class CauseTests
{
    [Test]
    public void A_feeder_that_stops_or_marks_a_day_as_missed_is_one_finding()
    {
        using var site = new Site();
        var missed = Town.Meters[3..].SelectMany(meter => Enumerable.Range(24, 24).Select(hour => Hourly(meter, hour, "")));
        site.Load([.. Town.Records(), Town.Readings(1, (meter, hour) => meter[0] == 'B' || hour < 48)]).Expect(0);
        site.Load(Measurements(2, [.. missed]).Replace("Actual", "Missed")).Expect(0);

        site.Run("reconcile").Expect(0);

        Assert.That(site.Findings(), Is.EqualTo([$"silent-stream|FA|{At(48)}|{At(96)}|3", $"missed-readings|FB|{At(24)}|{At(48)}|3"]));
    }

    [Test]
    public void Hours_that_all_of_a_feeds_usage_points_lack_are_one_finding()
    {
        using var site = new Site();
        var points = Enumerable.Range(1, 3)
            .SelectMany(i => Feed.Customer(Feed.Hours(0, 1, 2, 7, 8), $"User/{i}/UsagePoint/1", title: $"House {i}", id: $"p{i}"));
        site.Run("load", "--utility", "AV", site.Keep(Feed.Of([.. points.Distinct()]))).Expect(0);

        site.Run("reconcile").Expect(0);

        Assert.That(site.Findings().Single(), Does.StartWith("gap|AV|").And.EndWith("|3"));
    }
}
