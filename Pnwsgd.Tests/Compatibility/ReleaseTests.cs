using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Pnwsgd.Tests.Compatibility;

/// <summary>Each zip in Releases/ holds a data directory that a release wrote, and what that release read from it. record-release.sh makes one.</summary>
[TestFixtureSource(nameof(Releases))]
public sealed class ReleaseTests(string release)
{
    private Site _site;

    private static string Folder => Repository.PathOf("Pnwsgd.Tests/Compatibility/Releases");

    [SetUp]
    public void Unpack()
    {
        _site = new Site();
        ZipFile.ExtractToDirectory(Path.Combine(Folder, $"{release}.zip"), _site.Files.Root);
        _site.Settings["Sources"] = JsonNode.Parse(File.ReadAllText(_site.Files.PathOf("pnwsgd.json")))["Sources"].DeepClone();
        _site.Files.Folder("inbox");
    }

    [TearDown]
    public void Remove() => _site.Dispose();

    [Test]
    public void Every_view_has_the_rows_that_it_had()
    {
        var views = _site.Files.Files("views");
        Assert.That(views, Is.Not.Empty);
        foreach (var view in views)
        {
            var had = File.ReadAllLines(_site.Files.PathOf($"views/{view}")).Select(line => JsonNode.Parse(line).AsObject()).ToList();
            string[] Rows(IEnumerable<JsonNode> rows) =>
                [.. rows.Select(row => string.Join('|', had[0].Select(column => row[column.Key]?.ToJsonString())))];

            Assert.That(
                Rows(_site.Run("export", Path.GetFileNameWithoutExtension(view), "--json").Expect(0).Lines),
                Is.EquivalentTo(Rows(had)),
                view
            );
        }
    }

    [Test]
    public void The_upgrade_gives_its_records_the_periods_that_loading_them_gives()
    {
        _site.Run("migrate").Expect(0);
        var upgraded = _site.EveryView();
        Assert.That(_site.Count("MeasurementDetails"), Is.EqualTo(_site.Count("Measurements")));
        Assert.That(
            _site.Query("SELECT DISTINCT FeederID, CustomerID FROM MeasurementDetails WHERE DataStreamID = 'AV-0118-kWh'"),
            Is.EqualTo(["F-12|C-00502"])
        );

        _site.LoseDatabase();
        _site.Run("rebuild").Expect(0);
        Assert.That(_site.EveryView(), Is.EqualTo(upgraded));
    }

    [Test]
    public void The_books_match_the_archive_and_a_recording_comes_out_as_it_did()
    {
        _site.Run("reconcile", "--full").Expect(0);
        _site.AssertBalanced();

        Assert.That(
            _site.Run("hsm", "export", "--format", "csv").Expect(0).Output,
            Is.EqualTo(File.ReadAllText(_site.Files.PathOf("recording.csv")))
        );
    }

    [Test]
    public void What_was_loaded_is_still_known_and_can_be_withdrawn_and_what_was_refused_can_be_retried()
    {
        var originals = _site
            .Query("SELECT FileID, FileName, ArchivePath, UtilityID FROM Files WHERE Outcome = 'loaded'")
            .Select(row => row.Split('|'))
            .ToList();
        Outcome LoadAgain(string[] file) =>
            _site.Run(
                "load",
                "--json",
                "--utility",
                file[3],
                "--source",
                "all",
                "--time-zone",
                "UTC",
                _site.Keep(new TestFile(file[1], File.ReadAllBytes(_site.Files.PathOf($"data/archive/{file[2]}"))))
            );

        Assert.That(originals.SelectMany(file => LoadAgain(file).Outcomes), Is.Not.Empty.And.All.EqualTo("duplicate"));
        Assert.That(_site.Run("quarantine", "retry", "--all", "--json").Expect(1).Outcomes, Is.Not.Empty.And.All.EqualTo("quarantined"));

        // A feed that is read anew also gives its meters, which the first release did not keep.
        IEnumerable<string> Keys() => _site.Snapshot().Select(row => Regex.Replace(row, @"^(IntervalReadings: (?:[^|]*\|){15}).*", "$1"));

        var before = Keys();
        foreach (var file in originals.Where(file => !file[1].Contains("Transaction", StringComparison.Ordinal)))
        {
            _site.Run("withdraw", file[0]).Expect(0);
            Assert.That(LoadAgain(file).Outcomes, Is.EqualTo(new[] { "loaded" }));
        }

        Assert.That(Keys(), Is.EqualTo(before), "the same files must give the same keys");
    }

    [Test]
    public void It_has_a_journal_after_the_upgrade_and_can_be_rebuilt_from_nothing_or_from_its_own_backup([Values] bool hasBackup)
    {
        var backup = hasBackup ? _site.BackUpDatabase() : null;
        _site.Run("migrate").Expect(0);
        _site.Load(TestFile.Streams(1, "New")).Expect(0);
        _site.Run("withdraw", _site.Query("SELECT MIN(FileID) FROM Files WHERE TransactionType LIKE 'Measurement%'")[0]).Expect(0);
        var views = _site.EveryView();

        _site.RestoreDatabase(backup);
        _site.Run("rebuild").Expect(0);

        Assert.That(_site.EveryView(), Is.EqualTo(views));
        _site.AssertBalanced();
    }

    private static IEnumerable<string> Releases() => Directory.GetFiles(Folder, "*.zip").Select(Path.GetFileNameWithoutExtension);
}
