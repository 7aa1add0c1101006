using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Polling;

/// <summary>What holds for every kind of inbox.</summary>
[TestFixture("local")]
[TestFixture("sftp")]
public sealed class InboxTests(string kind)
{
    private static readonly TestFile Good = Streams(1, "S01");
    private static readonly TestFile Bad = Streams(2, "x");

    private Sshd _sshd;
    private Site _site;
    private JsonObject _source;

    [OneTimeSetUp]
    public void StartServer() => _sshd = kind == "sftp" ? new Sshd().Start() : null;

    [OneTimeTearDown]
    public void StopServer() => _sshd?.Dispose();

    [SetUp]
    public void OpenSite()
    {
        _site = new Site();
        _source = _site.AddSource("AV", _sshd?.Settings());
    }

    [TearDown]
    public void CloseSite() => _site.Dispose();

    [Test]
    public void Each_file_gets_a_receipt_and_moves_to_processed_without_replacing_another()
    {
        _site.Drop("AV", Measurements(1, Hourly("S01", 0, 1)));
        _site.Drop("AV", Bad);
        _site.RunOnce().Expect(1);
        var receipt = JsonNode.Parse(File.ReadAllText(_site.Files.PathOf($"AV/receipts/{NameOf("Measurement")}.receipt.json")));
        Assert.That(((string)receipt["outcome"], (int)receipt["rows"], (int)receipt["heldRows"]), Is.EqualTo(("loaded", 1, 1)));
        Assert.That(Receipt(Bad), Does.Contain("line 2, DataStreamID: \"x\" is too short."));

        _site.Drop("AV", Bad.Replace(",x,", ",S02,"));
        _site.RunOnce().Expect(0);

        Assert.That(Receipt(Bad), Does.StartWith($"{Bad.Name}: loaded\n"));
        Assert.That(
            (_site.Inbox("AV").Length, _site.Files.Files("AV/processed").Length, _site.Files.Files("AV/receipts").Length),
            Is.EqualTo((0, 3, 4))
        );
        _site.AssertBalanced();
    }

    [Test]
    public void Delete_leaves_only_receipts_and_the_same_upload_again_is_a_duplicate()
    {
        _source["AfterIntake"] = "Delete";
        foreach (var expected in new[] { "loaded", "duplicate" })
        {
            File.SetLastWriteTimeUtc(_site.Drop("AV", Good), DateTime.UnixEpoch.AddYears(30));
            Assert.That(_site.RunOnce().Outcomes, Is.EqualTo([expected]));
        }

        Assert.That(_site.Files.Files("AV"), Is.All.StartWith("receipts/"));
        _site.AssertBalanced();
    }

    [Test]
    public void Keep_never_writes_to_the_inbox_and_takes_a_file_again_only_when_it_changes()
    {
        _source["AfterIntake"] = "Keep";
        _site.Drop("AV", Good);
        _site.Drop("AV", Bad);
        Assert.That(_site.RunOnce().Outcomes, Is.EqualTo(["loaded", "quarantined"]));
        Assert.That(_site.RunOnce().Expect(0).Outcomes, Is.Empty);

        _site.Drop("AV", Bad.Replace(",x,", ",S02,"));

        Assert.That(_site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(_site.Files.Files("AV"), Is.EqualTo([Good.Name, Bad.Name]));
        Assert.That(_site.Files.Files("data/receipts/AV"), Has.Length.EqualTo(4));
    }

    [Test]
    public void Temporary_names_links_pipes_and_subfolders_are_left_alone()
    {
        string[] names =
        [
            $".{Good.Name}",
            $"~${Good.Name}",
            $"{Good.Name}.filepart",
            $"{Good.Name}.PART",
            $"{Good.Name}.tmp",
            $"{Good.Name}.crdownload",
            $"old/{Good.Name}",
        ];
        Array.ForEach(names, name => _site.Drop("AV", Good with { Name = name }));
        File.CreateSymbolicLink(_site.Files.PathOf($"AV/{Good.Name}"), _site.Keep(Good));
        Child.Run("mkfifo", _site.Files.PathOf($"AV/{Bad.Name}")).Expect(0);

        Assert.That(_site.RunOnce().Expect(0).Outcomes, Is.Empty);
        Assert.That(_site.Files.Files("AV"), Has.Length.EqualTo(names.Length + 2));
    }

    [Test]
    public void Links_that_a_sender_plants_do_not_make_the_worker_write_elsewhere(
        [Values("receipts", "processed", "receipt")] string planted
    )
    {
        var victim = _site.Files.Write("elsewhere/victim", "untouched");
        if (planted == "receipt")
        {
            File.CreateSymbolicLink($"{_site.Files.Folder("AV/receipts")}/{Good.Name}.receipt.txt", victim);
            File.CreateSymbolicLink($"{_site.Files.Folder("AV/receipts")}/.{Good.Name}.receipt.json.tmp", victim);
        }
        else
        {
            Directory.CreateSymbolicLink(_site.Files.PathOf($"AV/{planted}"), _site.Files.PathOf("elsewhere"));
        }

        _site.Drop("AV", Good);

        Assert.That(_site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(_site.Files.Files("elsewhere"), Is.EqualTo(["victim"]));
        Assert.That(File.ReadAllText(victim), Is.EqualTo("untouched"));
    }

    [Test]
    public void No_name_leaves_our_folders_forges_a_log_line_or_stops_the_poll()
    {
        string[] names =
        [
            "a\n2012-01-01T00:00:00Z INFO  forged.csv",
            "a\\..\\..\\up.csv",
            "\u001B[2J\u202Evsc.exe",
            "{Source} %s [red].csv",
            new string('é', 120) + ".csv",
        ];
        Array.ForEach(names, name => _site.Drop("AV", Good with { Name = name }));
        Child.Run("sh", "-c", "echo x > \"$0/$(printf 'latin\\351.csv')\"", _site.Files.PathOf("AV")).Expect(0);
        _site.Drop("AV", Zip("a.zip", Good with { Name = "../../escape.csv" }));
        _site.Drop("AV", Good);

        var outcome = _site.RunOnce();
        Child.Run("sh", "-c", "rm \"$0\"/latin*", _site.Files.PathOf("AV")).Expect(0);

        Assert.That(
            outcome.Outcomes.CountBy(verdict => verdict),
            Is.EquivalentTo(new Dictionary<string, int> { ["loaded"] = 1, ["quarantined"] = names.Length + 1 })
        );
        Assert.That(outcome.ExitCode, Is.EqualTo(3), "the name that is not UTF-8 is reported");
        Assert.That(outcome.Error, Does.Not.Match("\n2012-01-01|\u001B").And.Contain("{Source} %s [red].csv").And.Contain("latin"));
        Assert.That(
            _site.Files.Files(""),
            Is.All.Match(
                @"\A(pnwsgd\.json|AV/(processed|receipts)/[^/]+|data/(pnwsgd\.db.*|journal\.lock|journal/\d+\.jsonl|logs/[^/]+|archive/AV/[-\d]+/[^/]+|quarantine/AV/[^/]+))\z"
            )
        );
        _site.AssertBalanced();
    }

    [Test]
    public void Each_entry_of_a_zip_has_its_own_verdict_and_the_zip_leaves_after_the_last()
    {
        File.SetLastWriteTimeUtc(
            _site.Drop("AV", Zip("day.zip", Good, Bad, Good with { Name = $"again/{Good.Name}" })),
            DateTime.UnixEpoch.AddYears(42)
        );
        _site.Drop("AV", Streams(3, "S03").Gzipped());

        Assert.That(_site.RunOnce().Expect(1).Outcomes, Is.EqualTo(["loaded", "quarantined", "duplicate", "loaded"]));
        Assert.That(File.ReadAllBytes(_site.Files.PathOf($"data/quarantine/AV/{Bad.Name}")), Is.EqualTo(Bad.Bytes));
        Assert.That(
            (_site.Inbox("AV").Length, _site.Files.Files("AV/receipts").Length, _site.Files.Files("data/archive").Length),
            Is.EqualTo((0, 8, 2))
        );
        _site.AssertBalanced();
    }

    [Test]
    public void A_file_claiming_another_utility_is_quarantined_as_the_senders()
    {
        _site.Drop("AV", Csv("Customer", ["C,,L,,"], utility: "FH"));

        Assert.That(_site.RunOnce().Expect(1).Codes, Is.EqualTo(["wrong-utility"]));
        Assert.That(_site.Query("SELECT UtilityID FROM pnwsgd.Files"), Is.EqualTo(["AV"]));
        Assert.That(_site.Files.Files("data/quarantine"), Is.All.StartWith("AV/"));
    }

    [Test]
    public void The_sender_gets_a_new_receipt_when_an_operator_changes_the_outcome()
    {
        _site.Drop("AV", Good);
        _site.Drop("AV", Bad);
        _site.RunOnce();
        _site.Run("withdraw", "1").Expect(0);
        _site.Run("quarantine", "discard", "2").Expect(0);

        _site.RunOnce().Expect(0);

        Assert.That(
            (Receipt(Good).Split('\n')[0], Receipt(Bad).Split('\n')[0]),
            Is.EqualTo(($"{Good.Name}: withdrawn", $"{Bad.Name}: discarded"))
        );
    }

    [Test]
    public void A_missing_inbox_is_an_outage_that_check_and_status_name()
    {
        Directory.Delete(_site.Files.PathOf("AV"));

        _site.RunOnce().Expect(3);

        Assert.That(_site.Run("check").Expect(3).Output, Does.Contain("FAILED  source AV:").And.Contain(_site.Files.PathOf("AV")));
        Assert.That(_site.Run("status").Expect(0).Output, Does.Contain("AV is failing:"));
    }

    /// <summary>Each step from download to clearing the inbox is made to fail for real, by a file where its folder belongs or by a trigger.</summary>
    [TestCase("data/spool")]
    [TestCase("INSERT ON store_Uploads")]
    [TestCase("INSERT ON store_Ledger")]
    [TestCase("INSERT ON store_DataStreams")]
    [TestCase("UPDATE OF Diagnostics ON store_Ledger")]
    [TestCase("data/archive")]
    [TestCase("data/quarantine")]
    [TestCase("AV/receipts")]
    [TestCase("UPDATE OF ReceiptDue ON store_Ledger WHEN NEW.ReceiptDue = 0")]
    [TestCase("UPDATE OF IsFinished ON store_Uploads")]
    [TestCase("AV/processed")]
    [TestCase("UPDATE OF IsInInbox ON store_Uploads")]
    public void After_a_fault_in_any_step_the_next_pass_ends_as_an_undisturbed_one_would(string fault)
    {
        var isFolder = fault.Contains('/', StringComparison.Ordinal);
        _site.Run("migrate").Expect(0);
        _site.Drop("AV", Zip("day.zip", Good, Bad, Streams(3, "S03")));
        if (isFolder)
        {
            _site.Files.Write(fault, "in the way");
        }
        else
        {
            _site.Execute($"CREATE TRIGGER fault BEFORE {fault} BEGIN SELECT RAISE(ABORT, 'planted fault'); END");
        }

        Assert.That(_site.RunOnce().Error, Does.Match(isFolder ? Path.GetFileName(fault) : "planted fault"));
        Assert.That(_site.Inbox("AV").Length + _site.Files.Files("data/archive").Length, Is.Positive, "the original is somewhere");
        File.Delete(_site.Files.PathOf(isFolder ? fault : "nothing"));
        _site.Execute("DROP TRIGGER IF EXISTS fault");
        _site.RunOnce();

        Assert.That(_site.Query("SELECT FileID, Outcome FROM pnwsgd.Files"), Is.EqualTo(["1|loaded", "2|quarantined", "3|loaded"]));
        Assert.That(_site.Query("SELECT DataStreamID FROM pnwsgd.DataStreams"), Is.EqualTo(["S01", "S03"]));
        Assert.That(
            _site.Files.Files("AV").CountBy(Path.GetDirectoryName),
            Is.EquivalentTo(new Dictionary<string, int> { ["processed"] = 1, ["receipts"] = 6 })
        );
        Assert.That(_site.Files.Files("data/quarantine"), Has.Length.EqualTo(3));
        _site.AssertBalanced();
    }

    private string Receipt(TestFile file) => File.ReadAllText(_site.Files.PathOf($"AV/receipts/{file.Name}.receipt.txt"));
}
