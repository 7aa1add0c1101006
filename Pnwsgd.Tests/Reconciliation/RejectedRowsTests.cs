using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reconciliation;

public sealed class RejectedRowsTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void A_rejected_correction_leaves_no_gap_and_is_a_finding_until_it_comes_again([Values] bool asItsOwnCsv)
    {
        Site.AddSource("AV")["BadRowsPercent"] = 50;
        var correction = Measurements(2, Hourly("S01", 0, 5), Hourly("S01", 1, "6x"));
        Site.Load(Streams(1, "S01"), Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 1, 2))).Expect(0);
        Site.Run("load", "--source", "AV", Site.Keep(correction)).Expect(0);
        string[] Open()
        {
            Site.Run("reconcile").Expect(0);
            return Site.Query("SELECT CheckName, Subject FROM pnwsgd.Findings WHERE IsOpen = 1 AND CheckName <> 'unit-mismatch'");
        }

        Assert.That(Open(), Is.EqualTo([$"rejected-rows|{correction.Name}"]));
        Assert.That(
            File.ReadAllText(Site.Files.PathOf("AV/receipts/findings.csv")),
            Does.Contain("without its bad rows").And.Not.Contain("pnwsgd")
        );

        var csv = Site.Files.PathOf($"data/quarantine/{Site.Files.Files("data/quarantine").Single()}");
        var again = asItsOwnCsv ? new TestFile(Path.GetFileName(csv), File.ReadAllBytes(csv)) : correction;
        Site.Load(again.Replace(",6x,", ",6,")).Expect(0);
        Assert.That(Open(), Is.Empty);
    }
}
