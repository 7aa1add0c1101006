using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

/// <summary>Random feeds with repeats, long days, like meters and strays, against what the database holds and the messages say.</summary>
public sealed class LeftOutPropertyTests(StoreKind store) : StoreContract(store)
{
    private static readonly Gen<Day> Days = Gen.Select(
        Gen.Int[1, 2],
        Gen.Int[0, 5],
        Gen.Enum<Shape>(),
        Gen.Int[0, 23].Array[0, 3],
        Gen.Int[0, 3].Array[27],
        (meter, number, shape, extra, values) => new Day($"{meter}", number * 24, shape, extra, values)
    );

    private enum Shape
    {
        Plain,
        WithRepeats,
        Long,
        SentTwice,
        Stray,
    }

    [Test]
    public void The_readings_of_a_feed_are_those_stored_and_those_reported_as_left_out()
    {
        var feeds = Days.Array[1, 5].Samples(20, seed: 20).Select(FeedOf).ToList();

        var loaded = Site.Load([.. feeds]).Lines;

        var stored = Site.Query("SELECT FileID, COUNT(*), SUM(Value) FROM pnwsgd.IntervalReadings GROUP BY FileID")
            .Select(row => Array.ConvertAll(row.Split('|'), Number))
            .ToDictionary(row => row[0], row => (Count: row[1], Sum: row[2]));
        var seen = new HashSet<string>();
        foreach (var (feed, line) in feeds.Zip(loaded))
        {
            var said = line["diagnostics"].AsArray().ToLookup(each => (string)each["code"], each => (string)each["message"]);
            long Said(string code, string pattern) => said[code].Sum(message => Number(Regex.Match(message, pattern).Value));
            var (count, sum) = stored.GetValueOrDefault((long)line["fileId"]);
            var values = Regex.Matches(feed.Text, "(?<=<value>)[0-9]+").Select(value => Number(value.Value)).ToList();
            seen.UnionWith(said.Select(code => code.Key));
            if (said.Contains("conflicting-readings"))
            {
                Assert.That((count, (string)line["outcome"]), Is.EqualTo((0, "quarantined")), feed.Text);
                continue;
            }

            var (differing, equal) = (Said("repeated-key", "^[0-9]+"), Said("repeated-reading", "^[0-9]+"));
            var strays = Said("stray-readings", "^[0-9]+");
            Assert.That(count + differing + equal + strays, Is.EqualTo(values.Count), feed.Text);
            Assert.That(differing * 10, Is.LessThanOrEqualTo(values.Count), feed.Text);
            if (equal + strays == 0)
            {
                Assert.That(sum + Said("repeated-key", "[0-9]+(?= Wh)"), Is.EqualTo(values.Sum()), feed.Text);
            }
        }

        Assert.That(loaded, Has.Count.EqualTo(feeds.Count));
        Assert.That(seen, Is.SupersetOf(["repeated-key", "repeated-reading", "conflicting-readings", "stray-readings", "autumn-hour"]));
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static TestFile FeedOf(Day[] days, int number)
    {
        var point = $"User/{70100 + number}9/UsagePoint/1";
        return Of([
            Point(point),
            Type(),
            Type(name: "2"),
            Meter(point),
            Meter(point, "2"),
            .. days.SelectMany(day => Enumerable.Repeat(Block(day.Content(), point, day.Meter), day.Shape == Shape.SentTwice ? 2 : 1)),
        ]);
    }

    private sealed record Day(string Meter, int FirstHour, Shape Shape, int[] Extra, int[] Values)
    {
        public string Content()
        {
            int[] stamps = Shape switch
            {
                Shape.Long => [0, 1, .. Enumerable.Range(1, 23)],
                Shape.WithRepeats => [.. Enumerable.Range(0, 24), .. Extra],
                _ => [.. Enumerable.Range(0, 24)],
            };
            var readings = string.Concat(stamps.Zip(Values, (hour, value) => Hour(FirstHour + hour, value)));
            return Interval(FirstHour, Shape == Shape.Long ? 25 : 24) + (Shape == Shape.Stray ? $"<list>{readings}</list>" : readings);
        }
    }
}
