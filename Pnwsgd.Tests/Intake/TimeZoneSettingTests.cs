using Pnwsgd.Core;
using Pnwsgd.Tests.Reading.Clocks;

namespace Pnwsgd.Tests.Intake;

public sealed class TimeZoneSettingTests
{
    private const string Starts = "SELECT StartDateTime, Value FROM pnwsgd.Measurements";

    private static readonly TestFile Local = Night.File(Night.Autumn, "PT1H", "00:00>01:00 01:00>02:00 01:00>02:00");
    private static readonly string[] Whole = ["2013-11-03T07:00:00Z|1", "2013-11-03T08:00:00Z|2", "2013-11-03T09:00:00Z|3"];

    [Test]
    public void A_refused_file_is_retried_with_the_zone_and_is_read_so_again_after_the_setting_changes()
    {
        using var site = new Site();
        var source = site.AddSource("AV");
        site.Load(TestFile.Streams(1, "S01")).Expect(0);
        site.Drop("AV", Local);
        Assert.That(site.RunOnce().Codes, Does.Contain("repeated-hour"));

        source["TimeZone"] = Night.Pacific;
        site.Run("quarantine", "retry", "--all").Expect(0);
        Assert.That(site.Query(Starts), Is.EqualTo(Whole));

        source["TimeZone"] = "Europe/Berlin";
        site.LoseDatabase();
        site.Run("rebuild").Expect(0);
        Assert.That(site.Run("reload", "2").Expect(0).Output, Does.Contain("No row changed."));
        Assert.That(site.Query(Starts), Is.EqualTo(Whole));
    }

    [Test]
    public void Validate_and_convert_read_as_the_source_does()
    {
        using var site = new Site();
        site.AddSource("AV")["TimeZone"] = "america/los_angeles";
        var path = site.Keep(Local);

        site.Run("validate", path).Expect(1);
        site.Run("validate", path, "--source", "AV").Expect(0);
        Assert.That(
            site.Run("convert", path, "--source", "AV", "--to", "csv").Expect(0).Output,
            Does.Contain("2013-11-03T09:00:00Z,2013-11-03T10:00:00Z,PT1H,3,")
        );
    }

    [Test]
    public void A_file_that_lost_its_hour_before_there_was_a_journal_is_rebuilt_as_it_was_and_can_be_loaded_anew()
    {
        // The zone UTC gives the rows that the first release gave, and a database without acts is upgraded as one of its own.
        using var site = new Site();
        var source = site.AddSource("AV");
        source["TimeZone"] = "UTC";
        site.Run("load", "--source", "AV", site.Keep(TestFile.Streams(1, "S01")), site.Keep(Local)).Expect(0);
        site.Execute("DELETE FROM pnwsgd_store.Acts");
        Directory.Delete(site.Files.PathOf("data/journal"), recursive: true);

        source["TimeZone"] = Night.Pacific;
        site.Run("migrate").Expect(0);
        Assert.That(File.ReadAllText(site.JournalOf()), Does.Contain("adoption"));
        site.LoseDatabase();
        site.Run("rebuild").Expect(0);
        Assert.That(site.Query(Starts), Is.EqualTo(["2013-11-03T00:00:00Z|1", "2013-11-03T01:00:00Z|3"]));

        site.Run("withdraw", "2").Expect(0);
        site.Run("load", "--source", "AV", site.OriginalOf(2)).Expect(0);
        Assert.That(site.Query(Starts), Is.EqualTo(Whole));
    }

    [TestCase("America/Los_Angles", " Did you mean \"America/Los_Angeles\"?")]
    [TestCase("Los Angeles", " Did you mean \"America/Los_Angeles\"?")]
    [TestCase("Pacific Standard Time", " Did you mean \"America/Los_Angeles\"?")]
    [TestCase("Mountain", " Did you mean \"America/Denver\"?")]
    [TestCase("PST", " Did you mean \"America/Los_Angeles\"?")]
    [TestCase("GMT-8", "")]
    [TestCase("UTC-8", "")]
    public void A_wrong_name_is_refused_with_a_suggestion(string name, string suggestion)
    {
        using var site = new Site();
        site.AddSource("AV")["TimeZone"] = name;

        Assert.That(
            site.Run("check").Expect(2).Error.TrimEnd(),
            Does.EndWith($"AV:TimeZone is \"{name}\", but must be an IANA time zone, such as America/Los_Angeles or UTC.{suggestion}")
        );
    }

    [Test]
    public void The_library_takes_a_zone()
    {
        using var files = new Scratch();
        var path = files.Write(Local.Name, Local.Bytes);

        Assert.That(new DataFiles().Validate(path).Single().IsValid, Is.False);
        Assert.That(new DataFiles { TimeZone = Night.Pacific }.Validate(path).Single().IsValid, Is.True);
        Assert.That(() => new DataFiles { TimeZone = "Boise" }, Throws.ArgumentException.With.Message.EndWith("\"America/Boise\"?"));
    }
}
