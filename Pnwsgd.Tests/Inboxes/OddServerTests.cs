using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Inboxes;

/// <summary>Servers that show files wrongly, or offer only some of the protocol.</summary>
public sealed class OddServerTests : OddServerFixture
{
    private static readonly TestFile First = Streams(1, "S01");
    private static readonly TestFile Large = ManyMeasurements(3000, day: 2);

    [TestCase("{}")]
    [TestCase("""{"noTypes":true}""")]
    [TestCase("""{"noTypes":true,"denied":["stat"]}""")]
    [TestCase("""{"noTypes":true,"listsAnyPath":true,"implicitFolders":true,"unsupported":["mkdir"]}""")]
    [TestCase("""{"size":0}""")]
    [TestCase("""{"size":-1}""")]
    [TestCase("""{"size":70000}""")]
    [TestCase("""{"size":4611686018427387904}""")]
    [TestCase("""{"statSize":1}""")]
    [TestCase("""{"shortReads":1000}""")]
    [TestCase("""{"shortReads":1000,"size":3000}""")]
    [TestCase("""{"failsAtEnd":true}""")]
    [TestCase("""{"failsToClose":true}""")]
    [TestCase("""{"oneOpenFile":true}""")]
    [TestCase("""{"denied":["stat","fstat"]}""")]
    [TestCase("""{"denied":["stat"],"renameReplaces":true}""")]
    [TestCase("""{"unsupported":["stat","fstat","posix-rename","exclusive"]}""")]
    [TestCase("""{"genericFailure":true}""")]
    [TestCase("""{"genericFailure":true,"unsupported":["stat"]}""")]
    [TestCase("""{"methods":"prompt"}""")]
    public void Files_load_whole_get_receipts_and_move_and_so_does_a_correction(string quirks)
    {
        Server.Has(quirks);
        Site.Files.Folder(quirks.Contains("listsAnyPath", StringComparison.Ordinal) ? "AV" : "AV/empty");
        Site.Drop("AV", First with { Name = $"old/{First.Name}" });
        DropOld(First);
        DropOld(Large);
        Site.Run("check").Expect(0);

        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded", "loaded"]));
        Assert.That(Server.Count($"download {Large.Name}"), Is.InRange(1, 4));
        DropOld(Streams(1, "S01", "S02"), minute: 1);
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));

        Assert.That(Site.Query("SELECT RowsRead FROM pnwsgd.Files"), Is.EqualTo(["1", "2", "3000"]));
        Assert.That(
            Site.Files.Files("AV").CountBy(Path.GetDirectoryName),
            Is.EquivalentTo(new Dictionary<string, int> { ["processed"] = 3, ["receipts"] = 4, ["old"] = 1 })
        );
        Assert.That(File.ReadAllText(Site.Files.PathOf($"AV/receipts/{First.Name}.receipt.json")), Does.Contain("\"rows\": 2"));
        Assert.That(Site.Run("reconcile").Expect(0).Output, Does.Not.Contain("grown-after-intake"));
        Site.AssertBalanced();
    }

    [Test]
    public void Without_type_bits_a_link_is_still_not_followed_and_subfolders_are_still_found()
    {
        Server.Has(new { noTypes = true });
        Source["Subfolders"] = true;
        Site.Drop("AV", First with { Name = $"2012/07/{First.Name}" });
        File.CreateSymbolicLink(Site.Files.PathOf($"AV/{NameOf("DataStreamInformation", 2)}"), Site.Keep(Streams(2, "S02")));
        Directory.CreateSymbolicLink(Site.Files.PathOf("AV/loop"), Site.Files.PathOf("given"));

        Site.RunOnce().Expect(0);

        Assert.That(Loaded, Is.EqualTo(["S01"]));
    }

    [Test]
    public void A_wrong_size_is_said_and_costs_a_kept_file_two_downloads_once_even_after_a_rebuild()
    {
        Server.Has(new { size = 7 });
        Source["AfterIntake"] = "Keep";
        DropOld(First);

        Assert.That(Site.RunOnce().Expect(0).Error, Does.Contain($"gave {First.Bytes.Length} bytes and is listed with 7"));
        Enumerable.Range(0, 4).ToList().ForEach(_ => Site.RunOnce().Expect(0));
        Assert.That(Server.Count("download"), Is.EqualTo(2));

        Site.LoseDatabase();
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.Empty);
    }

    [Test]
    public void A_file_whose_listing_stands_still_while_it_grows_is_taken_when_its_bytes_do()
    {
        Server.Has(new { size = 0, pauseAfter = First.Name });
        DropOld(First);
        var run = Task.Run(Site.RunOnce);
        Wait.Until(() => Server.Count("paused") == 1);
        DropOld(Streams(1, "S01", "S02"));
        Server.Has(new { size = 0 });

        Assert.That(run.Result.Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(Loaded, Is.EqualTo(["S01", "S02"]));
    }

    [Test]
    public void A_file_that_drops_the_connection_is_named_and_holds_up_no_other([Values("open", "read", "stat", "rename")] string request)
    {
        TestFile[] dropping = [First, Streams(2, "S02")];
        Server.Has(new { drop = dropping.Select(file => $"{request} {file.Name}") });
        Array.ForEach([.. dropping, Streams(3, "S03")], file => DropOld(file));

        Assert.That(Site.RunOnce().Expect(3).Error, Does.Contain(First.Name).And.Contain("was lost"));
        Assert.That(Site.Files.Files("AV/processed"), Is.EqualTo([NameOf("DataStreamInformation", 3)]));

        Server.Reset();
        Site.RunOnce().Expect(0);
        Assert.That(Site.Query("SELECT Outcome FROM pnwsgd.Files"), Is.EqualTo(["loaded", "loaded", "loaded"]));
        Assert.That(Site.Inbox("AV"), Is.Empty);
    }

    [Test]
    public void A_server_that_cannot_rename_still_gets_receipts_and_deletes()
    {
        Server.Has("""{"unsupported":["rename"]}""");
        Source["AfterIntake"] = "Delete";
        DropOld(First);

        Site.RunOnce().Expect(0);

        Assert.That(Site.Files.Files("AV"), Is.EqualTo([$"receipts/{First.Name}.receipt.json", $"receipts/{First.Name}.receipt.txt"]));
    }

    [TestCase("Move", "create", "cannot write a receipt", "Set Receipts to Local")]
    [TestCase("Move", "create", "cannot write a probe file", "Set AfterIntake to Keep")]
    [TestCase("Move", "rename", "cannot move", "Set AfterIntake to Keep")]
    [TestCase("Move", "mkdir processed", "cannot move", "or to Delete")]
    [TestCase("Move", "open", "cannot read", "the right to read")]
    [TestCase("Delete", "remove", "cannot delete", "Set AfterIntake to Keep")]
    public void Check_names_the_step_that_fails_and_the_setting_that_avoids_it(string after, string denied, string step, string setting)
    {
        Server.Has($$"""{"denied":["{{denied}}"]}""");
        Source["AfterIntake"] = after;

        Assert.That(Site.Run("check").Expect(3).Output, Does.Match($"FAILED  source AV: .*{step}.*{setting}"));

        Source["AfterIntake"] = "Keep";
        Site.Run("check").Expect(0);
    }

    [Test]
    public void Check_leaves_no_file_and_opens_none_of_the_senders([Values("Move", "Delete", "Keep")] string after, [Values] bool mailbox)
    {
        Server.Has(new { mailbox });
        Source["AfterIntake"] = after;
        DropOld(First);

        var output = Site.Run("check").Expect(0).Output;

        Assert.That(Site.Files.Files("AV"), Is.EqualTo([First.Name]));
        Assert.That(Server.Count("download AV-"), Is.Zero);
        Assert.That(output.Contains("removes a file once it is read", StringComparison.Ordinal), Is.EqualTo(mailbox && after != "Keep"));
        Assert.That(output.Contains("Set DoneFile", StringComparison.Ordinal), Is.EqualTo(after == "Delete"));
        Assert.That(Directory.GetDirectories(Site.Files.PathOf("AV")), after == "Keep" ? Is.Empty : Is.Not.Empty);
    }

    [Test]
    public void A_subfolder_that_cannot_be_listed_is_named_and_the_others_are_taken()
    {
        Server.Has("""{"denied":["list closed"]}""");
        Source["Subfolders"] = true;
        Site.Files.Folder("AV/closed");
        Site.Drop("AV", First with { Name = $"open/{First.Name}" });

        Assert.That(Site.RunOnce().Expect(3).Error, Does.Contain("The folder closed cannot be listed"));
        Assert.That(Loaded, Is.EqualTo(["S01"]));

        Source["Exclude"] = "closed";
        Site.RunOnce().Expect(0);
    }
}
