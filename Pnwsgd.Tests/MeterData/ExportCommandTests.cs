using System.Text.RegularExpressions;
using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

public sealed class ExportCommandTests
{
    [Test]
    public void The_sample_gives_the_manuals_sums_and_converts_to_a_message_with_the_same_readings()
    {
        using var site = new Site();
        string[] sample = [Repository.PathOf("samples/exports/usage.csv"), "--time-zone", "America/Los_Angeles", "--utility", "AV"];
        site.Run("load", sample[0], "--utility", "AV").Expect(1);
        site.Run(["quarantine", "retry", "--all", .. sample[1..3]]).Expect(0);
        var converted = site.Run(["convert", .. sample, "--to", "csv"]).Expect(0).Output;

        Assert.That(
            site.Query("SELECT DataStreamID, COUNT(*), ROUND(SUM(Value), 2), Units FROM Measurements GROUP BY 1"),
            Is.EqualTo(
                Regex.Match(File.ReadAllText(Repository.PathOf("docs/exports.md")), "(?s)```text\n(.*?)\n```").Groups[1].Value.Split('\n')
            )
        );
        Assert.That(
            Parsed.Of(new TestFile(TestFile.NameOf("Measurement"), converted), Parsed.Strict).Readings(),
            Is.EqualTo(Read(new TestFile("usage.csv", File.ReadAllBytes(sample[0]))).Readings())
        );
        Assert.That(
            Regex
                .Matches(site.Run("export", "Measurements", "--format", "greenbutton").Expect(0).Output, @"flowDirection>(\d+)")
                .Select(code => code.Groups[1].Value),
            Is.EqualTo(["1", "19"])
        );
        Assert.That(site.Run(["convert", .. sample[..3], "--to", "csv"]).Expect(1).Error, Does.Contain("--utility"));
    }

    [Test]
    public void An_exports_bad_values_can_be_mended_as_a_message()
    {
        using var site = new Site();
        site.AddSource("AV")["BadRowsPercent"] = 50;
        site.Drop("AV", Lines("100,NEM12,202506120400,MDP,RETAILER", "200,NMI1,E1,1,E1,,,kWh,480,", "300,20250610,1,2.O,3,S14", "900"));
        site.RunOnce().Expect(0);
        var csv = site.Files.PathOf($"data/quarantine/{site.Files.Files("data/quarantine").Single()}");
        File.WriteAllText(csv, File.ReadAllText(csv).Replace(",2.O,", ",2,"));
        site.Run("load", "--source", "AV", csv).Expect(0);

        Assert.That(
            site.Query("SELECT StartDateTime, Value, MeasurementValueStatus FROM Measurements WHERE FileID = 2"),
            Is.EqualTo(["2025-06-09T22:00:00Z|2|Estimated Reading"])
        );
        site.AssertBalanced();
    }

    [TestCase("Meter,From,To,Usage (kWh)\nM-1,2025-06-10 00:00,2025-06-10 00:14,0.5", "", "M-1")]
    [TestCase("Name: Occupant Secret\nPeriod,kWh\n2025-06-10 00:00 to 2025-06-10 00:15,0.5", "?stream", "meter-1")]
    [TestCase("Meter;Tag;00:00-00:15;00:15-00:30;00:30-00:45;00:45-01:00\nM-1;10.06.2025;0,5;1;1;1", "?dateOrder ?unit", "M-1")]
    [TestCase(Titles + OpowerHeader + "\nElectric usage,2025-06-10,00:00,00:14,0.5,,", "", "5001:S1:delivered")]
    public void A_draft_marks_what_it_could_not_tell_and_shows_the_first_readings(string text, string doubts, string stream)
    {
        using var site = new Site();
        var run = site.Run("layout", "suggest", site.Keep(Lines(text)), "--time-zone", "America/Los_Angeles", "--json").Expect(0);
        var first = run.Line["readings"][0];

        Assert.That(string.Join(' ', run.Line["layout"].AsObject().Select(key => key.Key).Where(key => key[0] == '?')), Is.EqualTo(doubts));
        Assert.That(
            $"{first["dataStreamID"]} {first["startDateTime"]} {first["endDateTime"]} {first["value"]}",
            Is.EqualTo($"{stream} 2025-06-10T07:00:00Z 2025-06-10T07:15:00Z 0.5")
        );
        Assert.That(run.Output, Does.Not.Contain("Secret"));
    }
}
