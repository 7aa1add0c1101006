using System.Text.RegularExpressions;
using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

public sealed class ExportIntakeTests(StoreKind store) : StoreContract(store)
{
    private const string Id = "5001:S1:delivered";
    private const string Definitions = "SELECT DataStreamID, DeviceID, MeasurementType, FileID FROM pnwsgd.DataStreams";

    private static readonly TestFile Stated = TestFile.Csv("DataStreamInformation", [$"{Id},Theirs,M-1,L-1,Count,Quantity"]);

    [Test]
    public void An_export_defines_its_streams_below_the_utilitys_own_definition_whichever_comes_first()
    {
        var hours = Enumerable
            .Range(0, 3000)
            .Select(hour => FormattableString.Invariant($"{new DateTime(2025, 4, 1).AddHours(hour):yyyy-MM-dd,HH:00,HH:59},1,,"));
        var first = Load(Opower([.. hours]));
        Assert.That((first.Codes.Length, Counts(1)), Is.EqualTo((0, "loaded|3000|3000|0|0|0")));

        Site.Load(Stated).Expect(0);
        Load(Opower("2025-04-01,00:00,00:59,5,,"));
        Assert.That(Site.Query(Definitions), Is.EqualTo([$"{Id}|M-1|Count|2"]));
        Assert.That(
            Site.Query("SELECT ServiceLocationID, SUM(Value) FROM pnwsgd.MeasurementDetails GROUP BY ServiceLocationID"),
            Is.EqualTo(["L-1|3004"])
        );
        Assert.That((Counts(1), Counts(2)), Is.EqualTo(("loaded|3000|2999|0|1|0", "loaded|1|1|0|0|0")));

        Site.Run("withdraw", "3").Expect(0);
        Assert.That(Site.Query(Definitions), Is.EqualTo([$"{Id}|M-1|Count|2"]));
        Site.Run("withdraw", "2").Expect(0);
        Assert.That(Site.Query(Definitions), Is.EqualTo([$"{Id}|NULL|Electrical (real) energy|1"]));
        Assert.That(Site.Query("SELECT DeviceID, FileID FROM pnwsgd.DataStreamPeriods"), Is.EqualTo(["NULL|1"]));
        Site.Run("reconcile", "--full").Expect(0);
        Site.Run("withdraw", "1").Expect(0);
        Assert.That(Site.Snapshot(), Is.Empty);
    }

    [Test]
    public void Of_several_versions_a_withdrawal_brings_back_the_one_that_the_utility_sent()
    {
        Site.Load(Stated, Stated.Replace("M-1", "M-2") with { Name = TestFile.NameOf("DataStreamInformation", day: 2) }).Expect(0);
        Load(Opower("2025-04-01,00:00,00:59,5,,"));
        Site.Run("withdraw", "2").Expect(0);

        Assert.That(Site.Query(Definitions), Is.EqualTo([$"{Id}|M-1|Count|1"]));
    }

    [Test]
    public void The_manuals_walk_ends_in_data_that_an_edit_of_the_layout_changes_only_by_a_reload()
    {
        var (manual, sample) = (File.ReadAllText(Repository.PathOf("docs/exports.md")), Repository.PathOf("samples/exports/head-end.csv"));
        var layout = Regex.Match(manual, "(?s)```json\n(.*?)```").Groups[1].Value;
        Site.CopySchemas();
        var source = Site.AddSource("AV");
        source["TimeZone"] = "America/Los_Angeles";
        Site.Drop("AV", new TestFile("report.txt", File.ReadAllBytes(sample)));
        Site.Drop("AV", Opower("2025-04-01,00:00,00:59,5,,"));
        Assert.That(Site.RunOnce().Outcomes, Is.EquivalentTo(["quarantined", "loaded"]));

        var draft = Site.Run("layout", "suggest", sample, "--source", "AV").Expect(0).Output;
        Assert.That(draft, Does.Contain("\"?end\"").And.Match(@"007731:delivered +2013-08-01T06:00:00Z +2013-08-01T06:15:00Z +0.412 +kWh"));
        Site.Files.Write("schemas/layouts/head-end.json", draft);
        Assert.That(
            Site.Run("validate", sample).Expect(2).Error,
            Does.Contain("layouts/head-end.json, line 6, ?end: is still marked as a doubt")
        );

        Site.Files.Write("schemas/layouts/head-end.json", layout);
        var id = Site.Run("quarantine", "retry", "--all", "--json").Expect(0).FileId;
        const string Totals =
            "SELECT Units, COUNT(*), COUNT(Value), MAX(Value) FROM pnwsgd.Measurements "
            + "WHERE DataStreamID = '007731:delivered' GROUP BY Units";
        Assert.That(Site.Query(Totals), Is.EqualTo(["kWh|4|3|0.412"]));

        var before = Site.Snapshot();
        Site.Files.Write("schemas/layouts/head-end.json", layout.Replace("\"kWh\"", "\"MWh\""));
        Site.Execute("DELETE FROM pnwsgd_store.Measurements");
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.Snapshot(), Is.EqualTo(before));

        Site.Run("reload", $"{id}").Expect(0);
        Assert.That(Site.Query(Totals), Is.EqualTo(["MWh|4|3|0.412"]));
        Assert.That(
            Site.Files.Files("")
                .Where(path => Regex.IsMatch(path, "journal|logs|receipts|pnwsgd.db"))
                .Select(path => File.ReadAllText(Site.Files.PathOf(path)))
                .ToList(),
            Has.Count.GreaterThan(3).And.None.Contains("Secret")
        );
    }

    private Outcome Load(TestFile file) =>
        Site.Run("load", "--json", "--utility", "AV", "--time-zone", "America/Los_Angeles", Site.Keep(file)).Expect(0);
}
