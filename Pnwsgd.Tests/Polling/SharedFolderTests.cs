using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Polling;

/// <summary>Which files of a folder a source takes, and where their receipts go.</summary>
[TestFixture("local")]
[TestFixture("sftp")]
public sealed class SharedFolderTests(string kind) : OddServerFixture
{
    private static readonly TestFile Good = Streams(1, "S01");

    [SetUp]
    public void ChooseKind() => _ = kind == "local" && Source.Remove("Sftp");

    [TestCase("*.csv", null, "a.csv B.CSV in/c.csv in/old/d.csv")]
    [TestCase("?.xml,[a-b].csv", null, "a.csv B.CSV e.xml")]
    [TestCase("in/*.csv", null, "in/c.csv")]
    [TestCase("/*.csv", null, "a.csv B.CSV")]
    [TestCase("in/**/*.csv", null, "in/c.csv in/old/d.csv")]
    [TestCase("**/*.csv", "old", "a.csv B.CSV in/c.csv")]
    [TestCase(null, "in/**,*.xml", "a.csv B.CSV")]
    public void Other_files_are_not_read_moved_or_recorded(string include, string exclude, string taken)
    {
        string[] names = ["a.csv", "B.CSV", "in/c.csv", "in/old/d.csv", "e.xml", "e.xml.md5"];
        Source["Subfolders"] = true;
        (Source["Include"], Source["Exclude"]) = (include, exclude);
        Array.ForEach(names, name => DropOld(Good with { Name = name }));

        Site.RunOnce();

        Assert.That(Site.Query("SELECT UploadName FROM pnwsgd_store.Ledger"), Is.EquivalentTo(taken.Split(' ')));
        Assert.That(Site.Files.Files("AV/processed").Except(["e.xml.md5"]), Is.EquivalentTo(taken.Split(' ')));
        Assert.That(Server.Count("download e.xml") > 0, Is.EqualTo(kind == "sftp" && taken.Contains("e.xml", StringComparison.Ordinal)));
        Assert.That(Site.Run("reconcile").Output, Does.Not.Contain("stuck-in-inbox"));
    }

    [Test]
    public void Two_sources_share_a_folder_if_each_says_which_files_are_its_own()
    {
        var other = Site.Settings["Sources"]["FH"] = Source.DeepClone();
        Assert.That(Site.RunOnce().Expect(2).Error, Does.Contain("give each an Include"));
        (Source["Include"], other["Include"]) = ("AV-*", new JsonArray("FH-*"));
        Array.ForEach([Good, Csv("Customer", ["C,,L,,"], utility: "FH")], file => DropOld(file));

        Site.RunOnce().Expect(0);

        Assert.That(Site.Query("SELECT Source, UtilityID, Outcome FROM pnwsgd.Files"), Is.EqualTo(["AV|AV|loaded", "FH|FH|loaded"]));
    }

    [Test]
    public void Check_names_the_subfolders_that_hold_files_until_they_are_taken()
    {
        Array.ForEach(["2012/07", "processed", ".snapshot"], folder => DropOld(Good with { Name = $"{folder}/{Good.Name}" }));
        Site.Files.Folder("AV/empty");

        Assert.That(Site.Run("check").Expect(0).Output, Does.Contain("the files in 2012/ are not taken. Set Subfolders"));
        Source["Subfolders"] = true;
        Assert.That(Site.Run("check").Expect(0).Output, Does.Contain("1 file in").And.Not.Contain("not taken"));
    }

    [Test]
    public void Files_of_one_name_in_two_subfolders_keep_their_own_receipts_and_originals_and_nothing_is_taken_twice()
    {
        Source["Subfolders"] = true;
        DropOld(Good with { Name = $"east/{Good.Name}" });
        DropOld(Streams(1, "x") with { Name = $"west/new/{Good.Name}" });
        DropOld(Zip("east/day.zip", Streams(2, "S02")), minute: 1);

        Assert.That(Site.RunOnce().Expect(1).Outcomes, Is.EqualTo(["loaded", "quarantined", "loaded"]));
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.Empty);

        Assert.That(File.ReadAllText(Site.Files.PathOf($"AV/receipts/east/{Good.Name}.receipt.txt")), Does.Contain(": loaded"));
        Assert.That(File.ReadAllText(Site.Files.PathOf($"AV/receipts/west/new/{Good.Name}.receipt.txt")), Does.Contain("too short"));
        Assert.That(Site.Files.Files("AV/processed"), Is.EqualTo([$"east/{Good.Name}", "east/day.zip", $"west/new/{Good.Name}"]));
        var views = Site.EveryView();
        Site.LoseDatabase();
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.EveryView(), Is.EqualTo(views));
    }

    [Test]
    public void A_file_that_grows_after_it_was_moved_goes_back_to_its_subfolder()
    {
        Source["Subfolders"] = true;
        DropOld(Good with { Name = $"east/{Good.Name}" });
        Site.RunOnce();
        DropOld(Streams(1, "S01", "S02") with { Name = $"processed/east/{Good.Name}" });

        Assert.That(Site.Run("reconcile").Expect(1).Output, Does.Contain("grown-after-intake"));
        Assert.That(Site.Inbox("AV/east"), Is.EqualTo([Good.Name]));
    }

    [Test]
    public void Subfolders_leaves_out_another_sources_inbox_and_the_data_directory()
    {
        var inner = Site.Settings["Sources"]["FH"] = Source.DeepClone();
        (Source["Subfolders"], inner["Inbox"]) = (true, Site.Files.Folder("AV/fh"));
        Site.Settings["DataDirectory"] = kind == "local" ? "AV/data" : "data";
        Site.Drop("AV/fh", Csv("Customer", ["C,,L,,"], utility: "FH"));

        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.Empty);
    }

    [TestCase("Move", "Local", 0, 2)]
    [TestCase("Delete", "Off", 0, 0)]
    [TestCase("Keep", "Inbox", 2, 0)]
    public void Receipts_go_where_the_setting_says(string after, string place, int inInbox, int local)
    {
        (Source["AfterIntake"], Source["Receipts"]) = (after, place);
        DropOld(Good);

        Site.RunOnce().Expect(0);

        Assert.That((Site.Files.Files("AV/receipts").Length, Site.Files.Files("data/receipts/AV").Length), Is.EqualTo((inInbox, local)));
    }
}
