using CsCheck;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reconciliation;

public sealed class NightByNightTests
{
    [Test]
    public void Findings_made_night_by_night_are_those_of_a_full_run()
    {
        // Each night brings a stretch of one stream, which may leave gaps, fill them, or spoil or mend what came before.
        var stretch = Gen.Select(
            Gen.Int[0, 200],
            Gen.Int[30, 70],
            Gen.OneOf("good", "good", "flat", "Hz", "missed"),
            (first, length, sort) =>
                Enumerable
                    .Range(first, length)
                    .Select(hour =>
                        Hourly("S01", hour, sort == "flat" ? 1 : Month.Load(hour))
                            .Replace(
                                "kWh,Actual",
                                sort switch
                                {
                                    "Hz" => "Hz,Actual",
                                    "missed" => "kWh,Missed",
                                    _ => "kWh,Actual",
                                },
                                StringComparison.Ordinal
                            )
                    )
        );
        var found = 0;
        foreach (var nights in stretch.Array[8].Samples(6, seed: 8))
        {
            using var site = new Site();
            site.Load(Streams(1, "S01").Replace("Count", "Electrical (real) energy"));
            var nightly = "";
            foreach (var (night, readings) in nights.Index())
            {
                site.Load(Measurements(night + 1, [.. readings])).Expect(0);
                nightly = site.Run("reconcile", "--json").Expect(0).Output;
            }

            site.Execute("DELETE FROM pnwsgd_store.Findings");
            Assert.That(nightly, Is.EqualTo(site.Run("reconcile", "--full", "--json").Output));
            found += nightly.Count(c => c == '\n');
        }

        Assert.That(found, Is.GreaterThan(10));
    }

    [Test]
    public void A_running_worker_reconciles_on_its_schedule()
    {
        using var site = new Site();
        site.Load(Streams(1, "S01")).Expect(0);
        site.Execute("UPDATE pnwsgd_store.Ledger SET ReceivedDateTime = ReceivedDateTime - 86400000000");

        using var worker = site.Start("run");

        worker.WaitFor("Reconciled. The books match what was sent");
        worker.Terminate().Expect(0);
        Assert.That(site.Files.Files("data/reports").Select(Path.GetExtension), Is.EqualTo([".csv", ".html", ".json"]));
    }
}
