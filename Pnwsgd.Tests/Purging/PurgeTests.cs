using System.IO.Compression;
using System.Text;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Purging;

public sealed class PurgeTests(StoreKind store) : StoreContract(store)
{
    private const string Secret = "JaneQDoe";

    private static readonly TestFile Sound = Measurements(2, Hourly("S01", 0, 1), Hourly("S01", 1, 2));
    private static readonly TestFile Personal = Measurements(3, Hourly("S01", 1, 99), Hourly(Secret, 0, 5), Hourly(Secret, 5, 6));

    private static IEnumerable<TestCaseData> Kinds =>
        new (string Name, TestFile File)[]
        {
            ("held readings", Personal),
            ("refused", Personal.Replace(",99,", $",{Secret},")),
            ("a definition", Csv("DataStreamInformation", [$"S01,The flat of {Secret},{Secret},,Count,Quantity"], 3)),
            (
                "a feed",
                GreenButton.Feed.Of(
                    GreenButton.Feed.Customer(GreenButton.Feed.Hours(0, 1, 2, 7, 8), $"User/{Secret}/UsagePoint/1", title: Secret)
                )
            ),
            ("aseXML", Hsm.Ase.Message("M1", Hsm.Ase.RollCall("T1")).Replace("PMU_A", Secret)),
            ("refused aseXML", Hsm.Ase.Message("M1", Hsm.Ase.RollCall("T1", status: Secret))),
            ("gzipped", Personal.Gzipped()),
        }.Select(kind => new TestCaseData(kind.File).SetArgDisplayNames(kind.Name));

    [SetUp]
    public void Begin()
    {
        var source = Site.AddSource("all");
        (source["Utilities"], source["AfterIntake"]) = ("AV,GRID", "Delete");
        Send(Streams(1, "S01"));
        Send(Sound);
    }

    [TestCaseSource(nameof(Kinds))]
    public void Nothing_of_it_is_left_the_books_balance_and_a_rebuild_does_not_bring_it_back(TestFile file)
    {
        var before = Site.Snapshot();
        var backup = Site.BackUpDatabase();
        var (id, copy) = (Send(file), Send(file));
        Site.Run("reconcile").Expect(0);
        Assert.That(Holders(), Is.Not.Empty);

        Assert.That(Site.Run("purge", id, "--yes").Expect(0).Output, Does.Contain($"File {copy}").And.Contain("Backups"));

        Assert.That(Holders(), Is.Empty);
        Assert.That(Site.Snapshot(), Is.EqualTo(before));
        Assert.That(Site.Query("SELECT Outcome FROM pnwsgd.Files WHERE FileID > 2"), Is.EqualTo(["purged", "purged"]));
        Assert.That(Site.Errors("--full"), Is.Empty);
        var views = Site.EveryView();
        Site.RestoreDatabase(backup);
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.EveryView(), Is.EqualTo(views));
    }

    [Test]
    public void Without_yes_it_lists_what_would_go_and_changes_nothing()
    {
        Send(Personal);
        Site.Run("reconcile").Expect(0);
        var (views, holders) = (Site.EveryView(), Holders());

        Assert.That(
            Site.Run("purge", "3").Expect(0).Output,
            Does.Contain("3 rows").And.Contain(Site.OriginalOf(3)).And.Contain(".html").And.Contain("2 findings").And.Contain("Add --yes")
        );
        Assert.That((Site.EveryView(), Holders()), Is.EqualTo((views, holders)));
    }

    [Test]
    public void A_withdrawn_file_goes_from_the_free_pages_and_from_a_backup_that_catches_up([Values] bool isWithdrawn)
    {
        Send(Personal);
        Site.Run("reconcile").Expect(0);
        var backup = Site.BackUpDatabase();
        if (isWithdrawn)
        {
            Site.Run("withdraw", "3").Expect(0);
            Site.Run("reconcile").Expect(0);
        }

        Site.Run("purge", "3", "--yes").Expect(0);
        Assert.That(Holders(), Is.Empty);

        Site.RestoreDatabase(backup);
        Site.RunOnce().Expect(0);
        Assert.That(Holders(), Is.Empty);
    }

    [Test]
    public void The_others_of_its_zip_can_still_be_retried_reloaded_and_rebuilt()
    {
        var sameName = Measurements(3, Hourly("S01", 7, 7));
        Send(Zip("day.zip", Personal, sameName, Measurements(4, "not,a,reading"), Streams(5, "S02")));

        Assert.That(Site.Run("purge", "3", "--yes").Expect(0).Output, Does.Contain("kept for 3 other files"));

        Assert.That(Holders(), Is.Empty);
        Assert.That(Site.Run("quarantine", "retry", "--all", "--json").Expect(1).Codes, Does.Contain("short-row"));
        Assert.That(Site.Run("reload", "4").Expect(0).Output, Does.Contain("No row changed."));
        var views = Site.EveryView();
        Site.LoseDatabase();
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.EveryView(), Is.EqualTo(views));
        Assert.That(Values("Measurements"), Is.EqualTo(["S01|1", "S01|2", "S01|7"]));
    }

    [Test]
    public void A_finding_that_holds_without_it_is_found_again([Values("S01,", "not,a,")] string start)
    {
        string[] Gaps() => [.. Site.Run("reconcile", "--json").Lines.Where(f => (string)f["check"] == "gap").Select(f => $"{f["from"]}")];
        Send(Measurements(4, [.. Enumerable.Range(100, 40).Where(hour => hour != 120).Select(hour => Hourly("S01", hour, hour))]));
        var gaps = Gaps();
        var id = Send(Measurements(5, Hourly("S01", 0, 7), Hourly("S01", 1, 7).Replace("S01,", start, StringComparison.Ordinal)));
        Assert.That(Gaps(), Is.Not.Empty.And.EqualTo(gaps));

        Site.Run("purge", id, "--yes").Expect(0);

        Assert.That(Gaps(), Is.EqualTo(gaps));
    }

    [Test]
    public void A_loaded_file_with_the_same_content_is_named_and_kept()
    {
        Send(Personal);
        Send(Personal);

        Assert.That(Site.Run("purge", "4", "--yes").Expect(0).Output, Does.Contain("File 3, which is loaded and has the same content"));
        Assert.That(Site.Count("HeldMeasurements"), Is.EqualTo(2));
        Assert.That(Site.Errors("--full"), Is.Empty);
    }

    [Test]
    public void An_original_that_comes_back_from_a_backup_is_an_error_until_it_is_purged_again()
    {
        Send(Personal);
        var path = Site.OriginalOf(3);
        Site.Run("purge", "3", "--yes").Expect(0);
        File.WriteAllBytes(path, Personal.Bytes);

        Assert.That(Site.Run("reconcile").Expect(1).Output, Does.Contain("pnwsgd purge 3 --yes"));
        Site.Run("purge", "3", "--yes").Expect(0);
        Site.Run("reconcile").Expect(0);
        Assert.That(Holders(), Is.Empty);
    }

    private static string TextOf(byte[] bytes)
    {
        string Unpacked(Stream stream) => new StreamReader(stream, Encoding.Latin1).ReadToEnd();
        return bytes switch
        {
            [0x1F, 0x8B, ..] => Unpacked(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress)),
            [(byte)'P', (byte)'K', ..] => string.Concat(new ZipArchive(new MemoryStream(bytes)).Entries.Select(entry => Unpacked(entry.Open()))),
            _ => Encoding.Latin1.GetString(bytes),
        };
    }

    /// <summary>Gives its id. A server skips a number where a load was rolled back.</summary>
    private string Send(TestFile file)
    {
        Site.Drop("all", file);
        return $"{Site.RunOnce().Lines[0]["fileId"]}";
    }

    /// <summary>The files and tables in which the secret can be found.</summary>
    private string[] Holders()
    {
        // Closing a file that SQLite has open in this process would drop its locks.
        Site.Disconnect();
        string[] folders = ["data", "all"];
        var files = folders
            .SelectMany(folder => Site.Files.Files(folder).Select(name => $"{folder}/{name}"))
            .Where(name => TextOf(File.ReadAllBytes(Site.Files.PathOf(name))).Contains(Secret, StringComparison.Ordinal))
            .ToList();
        var tables = Backups.Tables.Where(table =>
            string.Concat(Site.Query($"SELECT * FROM pnwsgd_store.{table}")).Contains(Secret, StringComparison.Ordinal)
        );
        return [.. files, .. tables];
    }
}
