using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Intake;

public sealed class RejectedRowTests(StoreKind store) : StoreContract(store)
{
    private static readonly TestFile Flawed = Measurements(
        2,
        Hourly("S01", 0, 10),
        Hourly("S01", 1, "eleven"),
        Hourly("S01", 2, "twelve"),
        Hourly("S01", 3, 13),
        Hourly("S01", 3, 13)
    );

    private JsonObject _source;

    private string[] Quarantined => Site.Files.Files("data/quarantine");

    private string CsvPath => Site.Files.PathOf($"data/quarantine/{Quarantined.Single()}");

    [SetUp]
    public void AllowBadRows() => (_source = Site.AddSource("AV"))["BadRowsPercent"] = 40.5;

    [Test]
    public void The_good_rows_load_the_sender_is_told_and_the_mended_rows_rank_as_their_file_did()
    {
        Site.Drop("AV", Zip("day.zip", Measurements(1, Hourly("S01", 1, 1)), Flawed, Measurements(3, Hourly("S01", 2, 32))));

        var report = Site.RunOnce().Expect(0).Lines.Single(line => line["rejectedRows"] is not null);

        Assert.That(Site.Query("SELECT RowsRead, RowsHeld, RowsRepeated, RowsRejected FROM pnwsgd.Files"), Does.Contain("5|2|1|2"));
        Assert.That(((long)report["rejectedRows"], (string)report["rejectedLines"]), Is.EqualTo((2, "3-4")));
        Assert.That(Quarantined, Is.EqualTo([$"AV/{report["rejectedFile"]}"]));
        Assert.That(
            File.ReadAllText(Site.Files.PathOf($"AV/receipts/day.zip_{Flawed.Name}.receipt.txt")),
            Does.Contain("loaded without 2 bad rows").And.Contain("line 4, Value: \"twelve\"").And.EndWith("rejected rows\n  3-4\n")
        );

        Site.Drop("AV", Mended());
        Site.Drop("AV", Flawed);
        var later = Site.RunOnce().Expect(0);

        Assert.That(Values(), Is.EqualTo(["S01|10", "S01|11", "S01|13", "S01|32"]));
        Assert.That(later.Codes, Does.Not.Contain("partial-correction").And.Not.Contain("extra-column"));
        Assert.That((string)later.Lines.Single(line => (string)line["outcome"] == "duplicate")["rejectedLines"], Is.EqualTo("3-4"));
    }

    [Test]
    public void Mended_rows_that_replace_a_correction_of_the_same_creation_time_say_so()
    {
        Load(Flawed);
        var mended = Mended();
        var correction = Load(Flawed.Replace("eleven", "21").Replace("twelve", "22"));

        Assert.That(Site.Load(mended).Expect(0).Messages, Has.One.StartWith($"These mended rows replaced rows of file {correction},"));
    }

    [Test]
    public void The_decimal_points_that_we_wrote_do_not_make_thousands_of_a_mended_decimal_comma()
    {
        string[] values = ["\"0,5\"", "\"1,2O4\"", "\"2,5\"", "3", "4"];
        Load(Measurements(2, [.. values.Select((value, hour) => Hourly("S01", hour, value))]).Replace("\"2,5\",kWh", "\"2,5\",kWx"));
        var mended = new TestFile(Path.GetFileName(CsvPath), File.ReadAllBytes(CsvPath)).Replace("1,2O4", "1,204").Replace("kWx", "kWh");
        TestFile[] ways = [mended with { Name = NameOf("Measurement", 3) }, mended.Replace("Rejected", "Other")];

        Assert.That(ways.Select(file => Site.Load(file).Expect(1).Codes), Has.All.Contain("ambiguous-number"));
    }

    [Test]
    public void A_rebuild_goes_by_the_share_of_the_first_reading_and_brings_back_the_rows_that_were_not_discarded()
    {
        var (kept, discarded) = (Load(Flawed.Gzipped()), Load(Flawed with { Name = NameOf("Measurement", 4) }));
        Site.Run("quarantine", "discard", discarded).Expect(0);
        var (views, name, csv) = (Site.EveryView(), Quarantined.Single(), File.ReadAllText(CsvPath));
        _source.Remove("BadRowsPercent");
        Site.LoseDatabase();
        File.Delete(CsvPath);

        Site.Run("rebuild").Expect(0);

        Assert.That(Site.EveryView(), Is.EqualTo(views));
        Assert.That((Quarantined.Single(), File.ReadAllText(CsvPath)), Is.EqualTo((name, csv)));
        Assert.That($"{Site.Run("quarantine", "list", "--json").FileId}", Is.EqualTo(kept));
        Assert.That(Site.Errors("--full"), Is.Empty);

        Site.Execute("UPDATE pnwsgd_store.Ledger SET RowsRejected = 1 WHERE RejectedFile IS NOT NULL");
        Assert.That(Site.Errors("--full"), Is.EqualTo([$"ledger-balance {Flawed.Name}.gz"]));
        Site.Run("reload", kept).Expect(0);
        Assert.That(Site.EveryView(), Is.EqualTo(views));
    }

    [Test]
    public void A_withdrawal_removes_the_CSV_unless_it_is_shared_or_edited_and_a_purge_in_any_case()
    {
        var (first, second) = (Load(Flawed), Load(Flawed.Replace(",10,", ",9,")));
        Site.Run("withdraw", first).Expect(0);
        Assert.That(Quarantined, Has.Length.EqualTo(1));
        Site.Run("withdraw", second).Expect(0);
        Assert.That(Quarantined, Is.Empty);

        var third = Load(Flawed.Replace(",10,", ",8,"));
        File.AppendAllText(CsvPath, "\n");
        Assert.That(Site.Run("withdraw", third).Expect(0).Error, Does.Contain($"{CsvPath} was edited"));
        var path = CsvPath;
        Assert.That(Site.Run("purge", third, "--yes").Expect(0).Output, Does.Contain(path));
        Assert.That(Quarantined, Is.Empty);
    }

    [Test]
    public void A_refused_file_is_retried_with_a_share_and_its_bad_rows_are_reloaded_with_a_new_term()
    {
        Site.CopySchemas();
        var file = Flawed.Replace("eleven,kWh", "11,furlongs").Replace("twelve", "12");
        _source["BadRowsPercent"] = 19;
        var id = $"{Site.Run("load", "--json", "--source", "AV", Site.Keep(file)).Expect(1).FileId}";
        _source["BadRowsPercent"] = 20;

        Site.Run("quarantine", "retry", id).Expect(0);
        File.Delete(CsvPath);

        Assert.That(Site.Run("quarantine", "show", id).Expect(0).Output, Does.Contain($"The bad rows are in {CsvPath}"));
        Assert.That(Site.Run("quarantine", "retry", id).Expect(2).Error, Does.Contain($"pnwsgd reload {id}"));
        Site.EditSchema("PNWSGDSchema-MeasurementUnitTypes.xsd", "value=\"MWh\"", "value=\"furlongs\"/><xs:enumeration value=\"MWh\"");
        Site.Run("reload", id).Expect(0);
        Assert.That(Values(), Is.EqualTo(["S01|10", "S01|11", "S01|12", "S01|13"]));
        Assert.That(Quarantined, Is.Empty);
    }

    [Test]
    public void A_file_does_not_commit_until_its_bad_rows_are_in_the_quarantine()
    {
        var obstacle = Site.Files.Write("data/quarantine/AV", "A file where the folder belongs.");
        Site.Run("load", "--source", "AV", Site.Keep(Flawed)).Expect(3);
        Assert.That(Site.Count("Files"), Is.Zero);

        File.Delete(obstacle);
        Load(Flawed);
        Assert.That(File.ReadAllLines(CsvPath), Has.Length.EqualTo(3));
    }

    [Test]
    public void Validating_gives_the_verdict_of_intake_and_converting_drops_no_row()
    {
        var path = Site.Keep(Flawed);

        Assert.That(Site.Run("validate", "--source", "AV", path).Expect(0).Output, Does.Contain("valid, 5 rows, 2 of them rejected"));
        Assert.That(Site.Run("convert", "--source", "AV", "--to", "xml", path).Expect(1).Output, Is.Empty);
        Assert.That(Quarantined, Is.Empty);
        Site.Load(Flawed).Expect(1);
        _source["BadRowsPercent"] = "5%";
        Assert.That(Site.Run("validate", path).Expect(2).Error, Does.Contain("is \"5%\", but must be a number from 0 to 100"));
    }

    private TestFile Mended() =>
        new TestFile(Path.GetFileName(CsvPath), File.ReadAllBytes(CsvPath)).Replace("eleven", "11").Replace("twelve", "12");

    private string Load(TestFile file) => $"{Site.Run("load", "--json", "--source", "AV", Site.Keep(file)).Expect(0).Line["fileId"]}";
}
