using System.IO.Compression;
using System.Text.RegularExpressions;
using Pnwsgd.Loader.GreenButton;
using static Pnwsgd.Tests.GreenButton.Download;

namespace Pnwsgd.Tests.GreenButton;

public sealed class FeedUpgradeTests
{
    [Test]
    public void Readings_that_an_earlier_release_counted_twice_count_once_after_the_upgrade()
    {
        // Without links and Atom ids a feed gives the rows that every feed then gave.
        static TestFile Bare(TestFile feed) => feed.Edit(text => Regex.Replace(text, "<link[^>]*MeterReading[^>]*>|<id>p</id>", ""));
        using var site = new Site();
        site.Services = services => services.Remove(services.Single(service => service.ImplementationType == typeof(FeedPrecedence)));
        site.Load(Bare(FeedOf(1, new Download("1", 5, 6))), Bare(FeedOf(2, new Download("1", 7) { Fields = Validated, Title = "Barn" })))
            .Expect(0);
        Assert.That(site.Query("SELECT Value, MeterID FROM IntervalReadings"), Is.EqualTo(["5|NULL", "6|NULL", "7|NULL"]));

        site.Services = _ => { };
        site.Run("migrate").Expect(0);

        Assert.That(site.Query("SELECT Value FROM IntervalReadings"), Is.EqualTo(["6", "7"]));
        Assert.That(site.Errors("--full"), Is.Empty);
        site.AssertBalanced();
    }

    [Test]
    public void A_feed_of_the_first_release_can_be_corrected_is_rebuilt_as_it_was_read_and_gets_its_meters_by_a_reload()
    {
        using var site = new Site();
        ZipFile.ExtractToDirectory(Repository.PathOf("Pnwsgd.Tests/Compatibility/Releases/0.1.0.zip"), site.Files.Root);
        var (id, count) = (site.Query("SELECT DISTINCT FileID FROM IntervalReadings").Single(), site.Count("IntervalReadings"));
        var original = File.ReadAllText(site.OriginalOf(long.Parse(id, null)));
        var resent = Regex.Replace(Regex.Replace(original, "<title>", "$0New "), "(?<=<defaultQuality>)[0-9]+", "19");

        var later = site.Load(new TestFile("AV-usage.xml", resent)).Expect(0).FileId;
        Assert.That(site.Query("SELECT FileID, COUNT(*) FROM IntervalReadings GROUP BY FileID"), Is.EqualTo([$"{later}|{count}"]));

        site.Run("withdraw", $"{later}").Expect(0);
        site.LoseDatabase();
        site.Run("rebuild").Expect(0);
        Assert.That(site.Query("SELECT DISTINCT MeterID FROM IntervalReadings"), Is.EqualTo(["NULL"]));

        site.Run("reload", id).Expect(0);
        site.LoseDatabase();
        site.Run("rebuild").Expect(0);
        Assert.That(site.Query("SELECT DISTINCT MeterID FROM IntervalReadings"), Is.EqualTo(["1", "2"]));
    }
}
