using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;
using Pnwsgd.Core.Tables;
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

    [Test]
    public void A_reload_brings_back_the_autumn_hour_and_the_second_meter_and_names_a_feed_that_is_now_refused()
    {
        using var site = new Site();
        string[] Sums() => site.Query("SELECT FileID, COUNT(*), SUM(Value) FROM IntervalReadings GROUP BY FileID");
        var longDay = Feed.Interval(0, 25) + string.Concat(Enumerable.Range(0, 24).Append(1).Order().Select(hour => Feed.Hour(hour, 2)));
        var twin = new Download("1", 5, 6) { FirstHour = 48 };
        site.Services = services =>
        {
            services.Remove(services.Single(service => !service.IsKeyedService && service.ImplementationInstance is GreenButtonFormat));
            services.AddSingleton<IFileFormat>(new FirstEdition());
        };
        site.Load(
                Feed.Of(Feed.Customer(longDay)),
                FeedOf(2, twin, twin with { Meter = "2" }),
                Feed.Of(Feed.Customer(Feed.Hour(99, 1) + Feed.Hour(99, 9)))
            )
            .Expect(0);

        // The first release had no journal, so its files are adopted as read by the first edition.
        site.Services = _ => { };
        site.Execute("DELETE FROM pnwsgd_store.Acts");
        Directory.Delete(site.Files.Folder("data/journal"), recursive: true);
        Assert.That(site.Errors("--full"), Is.Empty);
        Assert.That(Sums(), Is.EqualTo(["1|24|48", "2|2|11", "3|1|9"]));

        Assert.That(site.Run("reload", "1").Expect(0).Output, Does.Contain("when the clocks go back"));
        site.Run("reload", "2").Expect(0);
        Assert.That(site.Run("reload", "3").Expect(1).Error, Does.Contain("more than a tenth").And.Contain("pnwsgd withdraw 3"));
        Assert.That(Sums(), Is.EqualTo(["1|25|50", "2|4|22", "3|1|9"]));

        site.LoseDatabase();
        site.Run("rebuild").Expect(0);
        Assert.That(Sums(), Is.EqualTo(["1|25|50", "2|4|22", "3|1|9"]));
        site.AssertBalanced();
    }

    /// <summary>Reads feeds as release 0.1.0 did.</summary>
    private sealed class FirstEdition : IFileFormat
    {
        private readonly GreenButtonFormat _format = new();

        public string Name => _format.Name;

        public IReadOnlyList<Table> Tables => _format.Tables;

        public string Root => _format.Root;

        public IMessageReader Open(XmlInput xml, ReadContext context) =>
            _format.Open(xml, context with { Options = context.Options with { Edition = 0 } });
    }
}
