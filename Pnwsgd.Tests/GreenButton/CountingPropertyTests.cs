using CsCheck;
using static Pnwsgd.Tests.GreenButton.Download;

namespace Pnwsgd.Tests.GreenButton;

/// <summary>Random feeds, in a random order and with some withdrawn, against a plain model that knows each reading's true meter.</summary>
public sealed class CountingPropertyTests(StoreKind store) : StoreContract(store)
{
    private const int Feeds = 6;
    private const int Places = 24;
    private const int FirstHour = 22;

    private static readonly string[] Delivered = [Raw, Validated, KilowattHours];

    private static readonly Gen<Choice> Choices = Gen.Select(
        Gen.Int[0, 7],
        Gen.Int[0, 2],
        Gen.Bool,
        Gen.Bool.Array[4],
        (meters, type, isRetitled, hours) => new Choice(meters, type, isRetitled, hours)
    );

    private static readonly Gen<(Choice[][] Feeds, int[] Order, int[] Withdrawn)> Histories = Gen.Select(
        Choices.Array[Places].Array[Feeds],
        Gen.Shuffle(Enumerable.Range(0, Feeds).ToArray()).Select(order => order.ToArray()),
        Gen.Shuffle(Enumerable.Range(0, Feeds).ToArray(), 2)
    );

    private enum Habit
    {
        /// <summary>Each meter keeps its link, and a feed has any of the meters.</summary>
        Lasting,

        /// <summary>Links are drawn for each download, and a feed has all the meters.</summary>
        Drawn,

        /// <summary>Two customers have the same link, and differ only in title.</summary>
        Weak,
    }

    [Test]
    public void Each_meters_latest_reading_of_a_period_counts_and_no_other()
    {
        string[] utilities = Site.Server is null ? ["AV", "FH", "MF"] : ["AV"];
        foreach (var ((choices, order, withdrawn), utility) in Histories.Samples(utilities.Length, seed: 17).Zip(utilities))
        {
            var sent = choices.Select((feed, day) => feed.SelectMany((choice, place) => Sent(day, place, choice)).ToList()).ToList();
            var feeds = order.Select(day => FeedOf(day + 1, sent[day].Select(truth => truth.Download)) with { Name = $"{utility}-a.xml" });
            var ids = Site.Load([.. feeds]).Expect(0).Lines.ConvertAll(line => $"{line["fileId"]}");
            var loaded = order.ToList();
            AssertModel(utility, [.. loaded.Order().SelectMany(day => sent[day])]);

            foreach (var day in withdrawn)
            {
                Site.Run("withdraw", ids[Array.IndexOf(order, day)]).Expect(0);
                loaded.Remove(day);
                AssertModel(utility, [.. loaded.Order().SelectMany(each => sent[each])]);
            }
        }
    }

    /// <summary>Meters 0 and 1 measure what is delivered, and meter 2 what is received. No two values are equal.</summary>
    private static IEnumerable<Truth> Sent(int day, int place, Choice choice)
    {
        var (habit, none) = ((Habit)(place % 3), (long?)null);
        return from meter in Enumerable.Range(0, 3)
               where habit == Habit.Drawn || (choice.Meters & (1 << meter)) != 0
               let values = choice.Hours.Select((isSent, hour) => isSent ? (place * 1000) + (day * 100) + (meter * 10) + hour + 1 : none)
               let download = new Download(habit == Habit.Drawn ? Drawn((day * 10) + meter) : $"m{meter}", [.. values])
               {
                   Link = $"User/{(habit == Habit.Weak ? 1 : 70412)}/UsagePoint/{place}",
                   Title = choice.IsRetitled ? "Barn" : "Home",
                   Fields = meter == 2 ? Received.Replace(">14<", $">{14 + day}<", StringComparison.Ordinal) : Delivered[choice.Type],
                   FirstHour = FirstHour,
               }
               select new Truth(download, habit == Habit.Weak ? download.Title : "", meter, habit == Habit.Drawn && meter == 2 ? day : 0);
    }

    private void AssertModel(string utility, List<Truth> oldestFirst)
    {
        var readings = (
            from truth in oldestFirst
            from hour in truth.Download.Values.Index()
            where hour.Item is not null
            select (truth.Download.Link, truth.Customer, Hour: hour.Index, truth.Meter, Value: hour.Item, truth.Stranger)
        ).ToList();
        var counted = readings.GroupBy(r => (r.Link, r.Customer, r.Meter, r.Hour, r.Stranger)).Select(versions => versions.Last()).ToList();
        Assert.That(
            Site.Query($"SELECT RawValue FROM pnwsgd.IntervalReadings WHERE UtilityID = '{utility}'"),
            Is.EqualTo(counted.Select(reading => $"{reading.Value}").Order(StringComparer.Ordinal))
        );

        // Two readings of an hour are beyond doubt only if they are one customer's, and one feed had both meters in some hour of that day.
        static int? DayOf(long? value) => (int?)(value / 100 % 10);
        bool AreShownApart(string link, int hour) =>
            readings
                .Where(r => r.Link == link && r.Meter < 2 && (FirstHour + r.Hour) / 24 == (FirstHour + hour) / 24)
                .GroupBy(r => (DayOf(r.Value), r.Hour))
                .Any(feed => feed.Count() == 2);
        var doubted = counted
            .GroupBy(r => (r.Link, r.Hour, IsReceived: r.Meter == 2))
            .Where(hour => hour.Count() > 1)
            .Where(hour => hour.DistinctBy(r => (r.Customer, r.Stranger)).Count() > 1 || !AreShownApart(hour.Key.Link, hour.Key.Hour))
            .Select(hour => hour.Key.Link);
        Site.Run("reconcile").Expect(0);
        Assert.That(
            Site.Query(
                "SELECT DISTINCT p.Link FROM pnwsgd.Findings f JOIN pnwsgd.UsagePoints p ON p.UsagePointID = f.Subject "
                    + $"WHERE f.UtilityID = '{utility}' AND f.CheckName = 'double-counted' AND f.ClosedDateTime IS NULL"
            ),
            Is.EquivalentTo(doubted.Distinct())
        );
    }

    private sealed record Choice(int Meters, int Type, bool IsRetitled, bool[] Hours);

    /// <summary>A lone meter with a new link and new values cannot be recognised, so it is another stranger in each feed.</summary>
    private sealed record Truth(Download Download, string Customer, int Meter, int Stranger);
}
