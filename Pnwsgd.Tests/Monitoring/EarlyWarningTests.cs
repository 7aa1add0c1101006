using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Monitoring;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Monitoring;

public sealed class EarlyWarningTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public async Task Silence_space_and_lag_show_in_the_metrics_as_they_come_and_go()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2012, 3, 5, 12, 0, 0, TimeSpan.Zero));
        Site.Services = services => services.AddSingleton<TimeProvider>(clock);
        Site.AddSource("AV")["BadRowsPercent"] = 50;
        Site.AddSource("FH");
        Site.Settings["Lake"] = new JsonObject { ["Directory"] = "lake" };
        Site.Settings["Reconciliation"] = new JsonObject { ["TimeZone"] = "UTC", ["SilentUtility"] = "1.00:00:00" };
        Scraper.Enable(Site);
        Site.Run("load", "--source", "AV", Site.Keep(Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 1, "x")))).Expect(0);
        var worker = Site.Worker(clock);
        async Task<string[]> After(double hours)
        {
            clock.Advance(TimeSpan.FromHours(hours));
            await Task.WhenAll(worker.Get<EarlyWarnings>().Refresh(), worker.Get<LedgerFigures>().RefreshCounts());
            using var output = new MemoryStream();
            await worker.Get<WorkerMetrics>().Write(await worker.Get<WorkerHealth>().Judge(), output, default);
            return System.Text.Encoding.UTF8.GetString(output.ToArray()).Split('\n');
        }

        var early = await After(19);
        Assert.That(
            early,
            Is.SupersetOf(
                [
                    "pnwsgd_utility_silent{utility=\"AV\"} 0",
                    "pnwsgd_utility_last_file_timestamp_seconds{utility=\"AV\"} 1330948800",
                    "pnwsgd_rejected_rows{source=\"AV\"} 1",
                    "pnwsgd_journal_lag_acts 0",
                    "pnwsgd_lake_lag_seconds 68400",
                    "pnwsgd_lake_overdue 0",
                ]
            )
        );
        Assert.That(early, Has.One.Match("^pnwsgd_data_free_bytes [1-9]").And.None.StartWith("pnwsgd_lake_last_update"));

        File.Delete(Site.JournalOf());
        Assert.That(
            await After(6),
            Is.SupersetOf(["pnwsgd_utility_silent{utility=\"FH\"} 1", "pnwsgd_journal_lag_acts 1", "pnwsgd_lake_overdue 1"])
        );

        Site.Run("reconcile");
        Site.Run("findings", "accept", "--check", "rejected-rows", "--reason", "The meter was open").Expect(0);
        Assert.That(await After(0.5), Does.Contain("pnwsgd_rejected_rows{source=\"AV\"} 0"));

        Site.Run("quarantine", "discard", "--all").Expect(0);
        Site.Load(Streams(1, "S01")).Expect(0);
        Site.Run("lake").Expect(0);
        Assert.That(
            await After(1),
            Is.SupersetOf(
                [
                    "pnwsgd_utility_silent{utility=\"AV\"} 0",
                    "pnwsgd_utility_silent{utility=\"FH\"} 1",
                    "pnwsgd_rejected_rows{source=\"AV\"} 0",
                    "pnwsgd_journal_lag_acts 0",
                    "pnwsgd_lake_lag_seconds 0",
                    "pnwsgd_lake_overdue 0",
                ]
            )
        );

        Site.Run("reconcile");
        Site.Run("findings", "accept", "--check", "silent-utility", "--utility", "FH", "--reason", "Moving offices").Expect(0);
        Assert.That(await After(1), Does.Contain("pnwsgd_utility_silent{utility=\"FH\"} 0"));
    }
}
