using Pnwsgd.Tests.Formats.Rainfall;

namespace Pnwsgd.Tests.Formats;

[TestFixture(StoreKind.Sqlite)]
[TestFixture(StoreKind.SqlServer, Category = SqlServerDatabase.Category)]
public sealed class PluggedInFormatTests(StoreKind store)
{
    [Test]
    public void A_format_from_outside_loads_is_corrected_reconciles_and_is_withdrawn_with_one_line_of_registration()
    {
        using var site = new Site(store) { Services = RainfallFormat.AddTo };
        site.AddSource("AV");
        static TestFile Rain(string name, int day, string amount) =>
            new(name, $"rainfall AV 2012-04-0{day}T00:00Z\nG1 2012-04-01T00:00Z {amount}\nG2 2012-04-01T00:00Z 2\n");
        string[] Findings(int exitCode) =>
            [.. site.Run("reconcile", "--json").Expect(exitCode).Lines.Select(f => $"{f["check"]} {f["subject"]}")];

        site.Drop("AV", Rain("first.txt", 2, "1.5"));
        site.Drop("AV", TestFile.Streams(1, "S01"));
        Assert.That(site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded", "loaded"]));
        Assert.That(File.ReadAllText(site.Files.PathOf("AV/receipts/first.txt.thanks")), Is.EqualTo("loaded"));
        Assert.That(site.Load(Rain("again.txt", 2, "1.5"), Rain("bad.txt", 4, "wet")).Outcomes, Is.EqualTo(["duplicate", "quarantined"]));

        var correction = site.Load(Rain("second.txt", 3, "150").Gzipped()).Expect(0).FileId;
        Assert.That(site.Run("rain").Output, Is.EqualTo("152 mm\n"));
        Assert.That(Findings(0), Is.EqualTo(["cloudburst G1"]));

        site.Run("withdraw", $"{correction}").Expect(0);
        var exported = site.Run("export", "Rainfall", "--from", "2012-04-01", "--json").Lines;
        Assert.That(exported.Select(row => (double)row["Millimetres"]), Is.EquivalentTo([1.5, 2]));
        Assert.That(Findings(0), Is.Empty);

        site.Execute("DELETE FROM pnwsgd_store.RainReadings WHERE GaugeID = 'G2'");
        Assert.That(site.Run("reconcile", "--full").Expect(1).Output, Does.Contain("ledger-balance").And.Contain("first.txt"));
    }
}
