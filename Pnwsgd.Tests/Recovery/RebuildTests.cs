using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Recovery;

public sealed class RebuildTests(StoreKind store) : StoreContract(store)
{
    private static readonly TestFile First = Measurements(2, Hourly("S01", 0, 1), Hourly("S01", 1, 2));
    private static readonly TestFile Second = Measurements(3, Hourly("S01", 1, 20), Hourly("S01", 2, 30));

    [Test]
    public void An_empty_database_beside_a_journal_stops_all_that_would_trust_it()
    {
        Site.AddSource("AV");
        Site.Load(Streams(1, "S01"), First).Expect(0);
        Site.LoseDatabase();
        Site.Drop("AV", Second);

        string[][] commands = [["run"], ["run", "--once"], ["reconcile"], ["check"], ["load", Site.Keep(Second)], ["withdraw", "1"]];
        foreach (var outcome in commands.Select(Site.Run))
        {
            Assert.That(outcome.Expect(3).Error + outcome.Output, Does.Contain("pnwsgd rebuild"));
        }

        Assert.That(Site.Run("status").Error, Does.Contain("pnwsgd rebuild"));
        Assert.That(Site.Inbox("AV"), Is.EqualTo([Second.Name]));
        Assert.That(Site.Run("rebuild").Expect(0).Error, Does.Contain("Replayed 2 of 2 acts."));
        Assert.That(Site.RunOnce().Expect(0).FileId, Is.EqualTo(3));
    }

    [Test]
    public void A_restored_database_catches_up_at_start_says_so_and_takes_no_kept_file_again()
    {
        Site.AddSource("AV")["AfterIntake"] = "Keep";
        Site.Drop("AV", Streams(1, "S01"));
        Site.RunOnce().Expect(0);
        var backup = Site.BackUpDatabase();
        Site.Drop("AV", Zip("both.zip", First, Second));
        Site.RunOnce().Expect(0);
        Site.Run("withdraw", "3").Expect(0);
        var views = Site.EveryView();

        Site.RestoreDatabase(backup);
        Assert.That(Site.Run("check").Expect(0).Output, Does.Contain("3 acts behind the journal"));
        Assert.That(Site.Run("export", "Measurements").Error, Does.Contain("3 acts behind the journal"));
        var start = Site.RunOnce().Expect(0);

        Assert.That(start.Error, Does.Contain("3 acts behind the journal").And.Contain("has caught up"));
        Assert.That(start.Outcomes, Is.Empty);
        Assert.That(Site.EveryView(), Is.EqualTo(views));
    }

    [Test]
    public void Another_installations_database_is_refused_and_is_not_replaced()
    {
        Site.Load(Streams(1, "S01"), First).Expect(0);
        using var other = new Site();
        other.Load(Streams(1, "S01")).Expect(0);
        var (views, own) = (Site.EveryView(), File.ReadAllBytes(Site.JournalOf()));
        File.Copy(other.JournalOf(), Site.JournalOf(), overwrite: true);

        foreach (var outcome in new[] { Site.RunOnce(), Site.Run("reconcile"), Site.Run("check"), Site.Run("rebuild") })
        {
            Assert.That(outcome.Expect(3).Error + outcome.Output, Does.Contain("another installation's").And.Contain("pnwsgd rebuild"));
        }

        Assert.That(Site.EveryView(), Is.EqualTo(views));
        Assert.That(File.ReadAllBytes(Site.JournalOf()), Is.EqualTo(File.ReadAllBytes(other.JournalOf())));
        File.WriteAllBytes(Site.JournalOf(), own);
    }

    [Test]
    public void It_touches_no_inbox_writes_no_receipt_and_reads_each_file_as_it_was_first_read()
    {
        var source = Site.AddSource("AV");
        (source["Encoding"], source["DateOrder"], Site.Settings["DefaultOutServiceDateTime"]) = ("windows-1251", "DayFirst", "2030-01-01");
        var devices = Csv("DeviceInformation", ["D01,Gas meter,Счётчик,,,,01/02/2012,,L01,,S01"]);
        Site.Drop("AV", devices.In(System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1251)));
        Site.RunOnce().Expect(0);
        var views = Site.EveryView();
        Assert.That(views, Has.One.Match("^Devices.*Счётчик.*2012-02-01T00:00:00Z.2030-01-01"));
        (source["Encoding"], source["DateOrder"], source["Strict"], source["Utilities"]) = (null, "MonthFirst", true, new JsonArray("FH"));
        Site.Settings.Remove("DefaultOutServiceDateTime");
        Directory.Delete(Site.Files.PathOf("AV/receipts"), recursive: true);
        Site.Drop("AV", First);
        var inbox = Site.Files.Files("AV");

        Site.LoseDatabase();
        Site.Run("rebuild").Expect(0);

        Assert.That(Site.EveryView(), Is.EqualTo(views));
        Assert.That(Site.Files.Files("AV"), Is.EqualTo(inbox));
    }

    [Test]
    public void An_original_that_is_missing_or_altered_is_named_and_the_rest_is_rebuilt([Values] bool isMissing, [Values] bool hasDatabase)
    {
        Site.Load(Streams(1, "S01"), First, Second).Expect(0);
        var (views, original) = (Site.EveryView(), Site.OriginalOf(2));
        File.WriteAllText(original, First.Text.Replace(",1,", ",7,", StringComparison.Ordinal));
        File.Delete(isMissing ? original : $"{original}.nothing");
        if (!hasDatabase)
        {
            Site.LoseDatabase();
        }

        Assert.That(
            Site.Run("rebuild").Expect(1).Output,
            Does.Contain(Path.GetFileName(original)).And.Contain(isMissing ? "missing" : "altered")
        );
        Assert.That(Values("Measurements"), Is.EqualTo(hasDatabase ? ["S01|1", "S01|20", "S01|30"] : (string[])["S01|20", "S01|30"]));
        Assert.That(Site.Errors(), Has.Member($"archive-integrity {First.Name}"));

        File.WriteAllBytes(original, First.Bytes);
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.EveryView(), Is.EqualTo(views));
        Assert.That(Site.Errors(), Is.Empty);
    }

    [Test]
    public void A_database_that_is_ahead_gives_the_journal_its_acts_and_loses_nothing()
    {
        Site.Load(Streams(1, "S01"), First, Second).Expect(0);
        var views = Site.EveryView();
        File.WriteAllLines(Site.JournalOf(), File.ReadAllLines(Site.JournalOf()).Take(1));

        Site.Run("rebuild").Expect(0);

        Assert.That(Site.EveryView(), Is.EqualTo(views));
    }

    [Test]
    public void With_the_settings_changed_it_moves_an_installation_to_the_other_store_and_back()
    {
        Site.Run("load", "--utility", "AV", Repository.PathOf("samples/green-button")).Expect(0);
        Site.Run("load", Repository.PathOf("samples/inbox"), Repository.PathOf("samples/hsm")).Expect(0);
        string[] Exported() =>
            [.. Books.DataViews.Concat(["Files", "IntervalReadings", "HsmRecordings"]).SelectMany(view => Site.Run("export", view).Output.Split('\n').Order())];
        var (home, views) = (Site.Settings["Database"]?.DeepClone(), Exported());

        Site.Settings["Database"] = new JsonObject { ["ConnectionString"] = "Data Source=elsewhere.db" };
        Site.Run("rebuild").Expect(0);
        Assert.That(Exported(), Is.EqualTo(views));
        Site.Load(Streams(28, "Moved")).Expect(0);
        views = Exported();

        Site.Settings["Database"] = home;
        Site.Run("rebuild").Expect(0);
        Assert.That(Exported(), Is.EqualTo(views));
    }
}
