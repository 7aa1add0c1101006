using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Commands;

public sealed class CommandTests
{
    private static readonly TestFile OneBadRow = Measurements(
        1,
        Hourly("S01", 0, 1),
        Hourly("S01", 1, 2).Replace("kWh", "kwhr", StringComparison.Ordinal),
        Hourly("S01", 2, 3)
    );

    private Site _site;

    [SetUp]
    public void OpenSite() => _site = new Site();

    [TearDown]
    public void CloseSite() => _site.Dispose();

    [Test]
    public void The_samples_load_from_any_folder_and_a_second_run_changes_nothing()
    {
        Outcome Run()
        {
            using var child = new Child(
                Child.Pnwsgd,
                ["run", "--once", "--config", Repository.PathOf("samples/pnwsgd.json"), "--data", "data"],
                folder: _site.Files.Root
            );
            return child.Finish().Expect(0);
        }

        var first = Run();
        string[] state = [.. _site.Snapshot(), .. _site.View("Files")];
        var second = Run();

        var summary = first.Output.Split('\n')[0];
        Assert.That(first.Output, Is.EqualTo($"{summary}\nDatabase: {_site.Files.PathOf("data/pnwsgd.db")}\n"));
        Assert.That(File.ReadAllText(Repository.PathOf("README.md")), Does.Contain(summary));
        Assert.That(
            File.ReadAllText(Directory.GetFiles(_site.Files.PathOf("data/logs")).Order().First()),
            Does.Match(@"INFO  samples: AV-Measurement\S+ loaded as file \d+, 52 rows in \d+\.\d\d s")
        );
        Assert.That(second.Output, Does.StartWith("No new files."));
        Assert.That(_site.Snapshot().Concat(_site.View("Files")), Is.EqualTo(state));
        _site.AssertBalanced();
    }

    [Test]
    public void One_bad_row_loads_nothing_and_the_report_gives_line_field_value_and_fix()
    {
        _site.Load(OneBadRow).Expect(1);

        var path = _site.Files.PathOf($"data/quarantine/AV/{OneBadRow.Name}");
        var error = JsonNode.Parse(File.ReadAllText($"{path}.report.json"))["diagnostics"].AsArray().Single();
        Assert.That(_site.Snapshot(), Is.Empty);
        Assert.That(File.ReadAllBytes(path), Is.EqualTo(OneBadRow.Bytes));
        Assert.That(
            File.ReadAllText($"{path}.report.txt"),
            Does.Contain("line 3, Units: \"kwhr\" is not a known unit. Did you mean \"kWh\"?")
        );
        Assert.That(
            (
                (string)error["code"],
                (string)error["severity"],
                (int)error["line"],
                (int)error["column"],
                (string)error["field"],
                (string)error["value"]
            ),
            Is.EqualTo(("unknown-term", "error", 3, 7, "Units", "kwhr"))
        );
    }

    [Test]
    public void Validate_gives_the_verdict_and_writes_nothing()
    {
        var (good, repaired, bad) = (_site.Keep(Streams(1, "S01")), _site.Keep(Streams(1, "S01").Replace(",", ";")), _site.Keep(OneBadRow));
        _site.AddSource("FH");

        Assert.That(_site.Run("validate", good, repaired, "--json").Expect(0).Outcomes, Is.EqualTo(["valid", "valid"]));
        Assert.That(
            _site.Run("validate", good, repaired, bad, "--json", "--strict").Expect(1).Outcomes,
            Is.EqualTo(["valid", "invalid", "invalid"])
        );
        Assert.That(_site.Run("validate", good, "--json", "--source", "fh").Expect(1).Codes, Is.EqualTo(["wrong-utility"]));
        Assert.That(_site.Files.PathOf("data"), Does.Not.Exist);
    }

    [Test]
    public void A_sources_way_of_reading_applies_to_its_files()
    {
        (_site.AddSource("AV")["DateOrder"], _site.AddSource("FH")["Strict"]) = ("DayFirst", true);
        _site.Settings["DefaultOutServiceDateTime"] = "2030-01-01";
        _site.Drop("AV", Csv("DeviceInformation", ["D01,Switch,,,,,01/02/2012,,L,,S01"]));
        _site.Drop("FH", Csv("Customer", [" C,,L,,"], utility: "FH"));

        Assert.That(_site.RunOnce().Expect(1).Outcomes, Is.EquivalentTo(["loaded", "quarantined"]));
        Assert.That(
            _site.Query("SELECT InServiceDateTime, OutServiceDateTime FROM pnwsgd.Devices"),
            Is.EqualTo(["2012-02-01T00:00:00Z|2030-01-01T00:00:00Z"])
        );
    }

    [TestCase("frobnicate")]
    [TestCase("load")]
    [TestCase("load", "missing.csv")]
    [TestCase("validate", ".", "--source", "nobody")]
    [TestCase("convert", "x", "--to", "pdf")]
    [TestCase("withdraw", "one")]
    [TestCase("withdraw", "1")]
    [TestCase("reconcile", "--from", "2012-01-01")]
    [TestCase("reconcile", "--from", "2012-01-02", "--to", "2012-01-01")]
    [TestCase("reconcile", "--from", "1/2/2012", "--to", "2012-01-03")]
    [TestCase("export", "Measurements")]
    [TestCase("quarantine")]
    [TestCase("quarantine", "retry")]
    [TestCase("quarantine", "show", "7")]
    public void Wrong_usage_exits_2_with_one_line(params string[] arguments) =>
        Assert.That(_site.Run(arguments).Expect(2).Error, Does.Match(@"\Apnwsgd: [^\n]+\n\z"));

    [Test]
    public void The_quarantine_can_be_listed_shown_and_discarded_and_keeps_files_of_one_name_apart()
    {
        _site.Load(OneBadRow, OneBadRow.Replace("kwhr", "[red]kilo[/]")).Expect(1);

        Assert.That(
            _site.Files.Files("data/quarantine/AV").Where(name => name.EndsWith(".csv", StringComparison.Ordinal)),
            Is.EqualTo([OneBadRow.Name.Replace(".", " (file 2).", StringComparison.Ordinal), OneBadRow.Name])
        );
        Assert.That(
            _site.Run("quarantine", "list").Expect(0).Output,
            Does.Match($@"\n2 +load +\S+ +{OneBadRow.Name} +line 3, Units: ""\[red\]kilo")
        );
        Assert.That(_site.Run("quarantine", "show", "1").Expect(0).Output, Does.Contain("Did you mean \"kWh\"?"));
        Assert.That(_site.Run("quarantine", "show", OneBadRow.Name).Expect(2).Error, Does.Contain("Give its id: 1 or 2."));
        Assert.That(
            _site.Run("withdraw", "1").Expect(2).Error,
            Does.Contain("File 1 is quarantined. Only a loaded file can be withdrawn.")
        );

        _site.Run("quarantine", "discard", "1").Expect(0);

        Assert.That(_site.Query("SELECT FileID, Outcome FROM pnwsgd.Files"), Is.EqualTo(["1|discarded", "2|quarantined"]));
        Assert.That(_site.Files.Files("data/quarantine"), Has.Length.EqualTo(3).And.All.Contains("(file 2)"));
        Assert.That(_site.Files.Files("data/archive"), Has.Length.EqualTo(2));
        _site.AssertBalanced();
    }

    [Test]
    public void A_quarantined_copy_that_was_edited_is_never_deleted()
    {
        _site.Load(OneBadRow).Expect(1);
        var copy = _site.Files.Write($"data/quarantine/AV/{OneBadRow.Name}", OneBadRow.Replace("kwhr", "kWh").Bytes);

        Assert.That(_site.Run("quarantine", "discard", "1").Expect(0).Error, Does.Contain("differs from the original"));
        Assert.That(_site.Run("load", copy, "--json").Outcomes, Is.EqualTo(["loaded"]));
    }

    [Test]
    public void A_zip_that_was_refused_whole_is_retried_entry_by_entry_under_a_higher_limit()
    {
        _site.Settings["Limits"] = new JsonObject { ["ArchiveEntries"] = 2 };
        _site.Load(Zip("a.zip", Streams(1, "S01"), Streams(2, "S02"), OneBadRow)).Expect(1);
        _site.Settings.Remove("Limits");

        _site.Run("quarantine", "retry", "a.zip").Expect(1);

        Assert.That(_site.Query("SELECT Outcome, COUNT(*) FROM pnwsgd.Files GROUP BY Outcome"), Is.EqualTo(["loaded|2", "quarantined|1"]));
        Assert.That(_site.Files.Files("data/quarantine"), Has.Length.EqualTo(3).And.All.StartWith($"AV/{OneBadRow.Name}"));
        _site.AssertBalanced();
    }

    [TestCase("de_DE.UTF-8")]
    [TestCase("tr_TR.UTF-8")]
    public void The_machines_zone_and_culture_change_nothing(string locale)
    {
        TestFile[] files =
        [
            .. EveryField.All.SelectMany(sample =>
                new[] { sample.Xml, sample.Csv with { Name = NameOf(sample.Transaction, day: 2).ToUpperInvariant() } }
            ),
            Csv(
                    "DeviceEvent",
                    ["D01,2012-03-11 02:30,DEVICE ALARM - HIGH VOLTAGE,disconnected", "D01,FRI 13 APRIL 2012 1:05 PM,switch setting,open"],
                    day: 3
                )
                .Replace("DeviceID", "deviceid"),
            ManyMeasurements(1500, day: 4).Replace(",7,", ",\"1,234.5\",").Replace("Actual Reading", "ACTUAL READING"),
        ];
        using var foreign = new Site();
        (foreign.Environment["TZ"], foreign.Environment["LC_ALL"]) = ("America/Los_Angeles", locale);
        var expected = _site.Load(files).Expect(0);

        using var load = foreign.Start(["load", "--json", .. files.Select(foreign.Keep)]);

        Assert.That(load.Finish().Expect(0).Messages, Is.EqualTo(expected.Messages));
        Assert.That(foreign.Snapshot(), Is.EqualTo(_site.Snapshot()));
        foreach (var file in files[^2..].Append(EveryField.Of("ServiceLocationInformation").Csv))
        {
            using var convert = foreign.Start("convert", foreign.Keep(file), "--to", "xml");
            Assert.That(convert.Finish().Output, Is.EqualTo(_site.Run("convert", _site.Keep(file), "--to", "xml").Expect(0).Output));
        }
    }
}
