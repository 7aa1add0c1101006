using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Commands;

/// <summary>A slip on the command line costs nothing, and is named.</summary>
public sealed class MistakeTests
{
    private static readonly TestFile First = Measurements(1, Hourly("S01", 0, 1));
    private static readonly TestFile Second = Measurements(1, Hourly("S01", 1, 2));

    private Site _site;

    [SetUp]
    public void OpenSite() => _site = new Site();

    [TearDown]
    public void CloseSite() => _site.Dispose();

    [TestCase("load a.csv --stict", "\"--stict\" is not an option of load. Did you mean \"--strict\"?")]
    [TestCase("quarantine retry 1 --utility AV", "\"--utility\" is not an option of retry.")]
    [TestCase("convert a.csv --to json", "Must be one of: xml or csv.")]
    [TestCase("withdraw abc", "as a whole number.")]
    [TestCase("hsm request data --sender A --recipient B --block x", "as a whole number.")]
    public void A_wrong_command_line_is_explained(string line, string message) =>
        Assert.That(_site.Run(line.Split(' ')).Expect(2).Error, Does.Contain(message));

    [Test]
    public void A_missing_database_is_not_taken_for_a_sound_one()
    {
        Assert.That(_site.Run("reconcile").Expect(2).Error, Does.Contain("There is no database at"));
        Assert.That(_site.Run("quarantine", "list").Expect(0).Output, Does.Contain("There is no database at"));
        Assert.That(_site.Files.PathOf("data"), Does.Not.Exist);
    }

    [Test]
    public void A_setting_that_came_from_the_environment_is_named_as_it_was_written()
    {
        _site.Environment["PNWSGD_HOME"] = "1";

        Assert.That(
            _site.Run("status").Expect(2).Error,
            Does.Contain("HOME is not a setting.").And.Contain("The environment sets PNWSGD_HOME.")
        );
    }

    [Test]
    public void A_pass_that_failed_does_not_say_that_nothing_is_new()
    {
        _site.AddSource("AV");
        Directory.Delete(_site.Files.PathOf("AV"));

        Assert.That(_site.Run("run", "--once").Expect(3).Output, Does.StartWith("A source failed").And.Not.Contain("No new files"));
    }

    [TestCase("data/pnwsgd.db")]
    [TestCase("data/reports/../pnwsgd.db-wal")]
    [TestCase("data/archive/load/x.csv")]
    public void Output_never_goes_over_the_database_or_into_the_archive(string path)
    {
        _site.Load(Streams(1, "S01"), First).Expect(0);

        Assert.That(_site.Run("export", "Measurements", "--out", _site.Files.PathOf(path)).Expect(2).Error, Does.Contain("--out"));
        Assert.That(_site.View("Measurements"), Has.One.Items);
    }

    [Test]
    public void An_export_that_matches_nothing_says_so()
    {
        _site.Load(Streams(1, "S01"), First).Expect(0);

        Assert.That(_site.Run("export", "Measurements", "--utility", "XX").Expect(0).Error, Does.StartWith("warning: No row"));
        Assert.That(_site.Run("export", "Measurements", "--utility", "AV").Expect(0).Error, Is.Empty);
    }

    [Test]
    public void Converting_into_a_folder_keeps_parts_apart_and_replaces_no_other_content()
    {
        var folder = _site.Files.Folder("out");
        Outcome Convert(TestFile file, string suffix) =>
            _site.Run("convert", _site.Keep(file with { Name = $"{file.Name[..^4]}{suffix}.csv" }), "--to", "csv", "--out", folder);

        Convert(First, "_part1").Expect(0);
        Convert(Second, "_part2").Expect(0);
        Convert(First, "_part1").Expect(0);
        var refusal = Convert(Second, "_part1").Expect(2);

        Assert.That(refusal.Error, Does.Contain("_part1.csv exists, with other content."));
        Assert.That(
            Directory
                .GetFiles(folder)
                .Order()
                .Select(path => Parsed.Of(new TestFile(Path.GetFileName(path), File.ReadAllBytes(path))).Rows),
            Is.EqualTo(new[] { Parsed.Of(First).Rows, Parsed.Of(Second).Rows })
        );
    }

    [Test]
    public void An_archived_file_loads_under_the_name_that_it_came_with()
    {
        _site.Load(Streams(1, "S01"), First.Gzipped()).Expect(0);
        var before = _site.Snapshot();
        _site.Run("withdraw", "2").Expect(0);

        _site.Run("validate", _site.Files.PathOf("data/archive")).Expect(0);
        var outcomes = _site.Run("load", _site.Files.PathOf("data/archive"), "--json").Expect(0).Outcomes;

        Assert.That(outcomes, Is.EquivalentTo(["duplicate", "loaded"]));
        Assert.That(_site.Snapshot(), Is.EqualTo(before));
    }

    [Test]
    public void Loading_an_inbox_passes_over_our_own_acknowledgements()
    {
        _site.Files.Write("old/receipts/a.ack", "<Event/>"u8.ToArray());
        _site.Files.Write($"old/processed/{First.Name}", First.Bytes);

        Assert.That(_site.Run("load", _site.Files.PathOf("old"), "--json").Expect(0).Outcomes, Is.EqualTo(["loaded"]));
    }
}
