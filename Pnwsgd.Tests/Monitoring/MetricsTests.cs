using System.Text.RegularExpressions;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Monitoring;

public sealed class MetricsTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void A_worker_reports_what_it_took_under_the_names_in_the_manual_and_the_alerts()
    {
        Site.AddSource("AV");
        Scraper.Enable(Site);
        var streams = Streams(1, "S01");
        Site.Load(streams, Streams(2, "S02").Replace("Quantity", "Nonsense")).Expect(1);
        Site.Run("reconcile").Expect(0);
        Site.Drop("AV", streams);
        Site.Drop("AV", Measurements(2, Hourly("S01", 0, 1), Hourly("S09", 0, 1), Hourly("S09", 1, 1)));
        Site.Drop("AV", Measurements(3, Hourly("S01", 1, "many")));
        using var worker = Site.Start("run");
        using var scraper = Scraper.Of(worker);

        Wait.Until(() => scraper.Metrics().ContainsKey("pnwsgd_last_good_poll_timestamp_seconds{source=\"AV\"}"));
        scraper.UntilMetrics(
            ("pnwsgd_files_total{source=\"AV\",outcome=\"loaded\"}", 1),
            ("pnwsgd_files_total{source=\"AV\",outcome=\"duplicate\"}", 1),
            ("pnwsgd_files_total{source=\"AV\",outcome=\"quarantined\"}", 1),
            ("pnwsgd_rows_total{source=\"AV\",outcome=\"loaded\"}", 3),
            ("pnwsgd_load_duration_seconds_count{source=\"AV\"}", 3),
            ("pnwsgd_backlog_files{source=\"AV\"}", 0),
            ("pnwsgd_held_rows{source=\"AV\"}", 2),
            ("pnwsgd_quarantined_files{source=\"AV\"}", 1),
            ("pnwsgd_quarantined_files{source=\"load\"}", 1),
            ("pnwsgd_open_findings{severity=\"error\"}", 0),
            ("pnwsgd_source_up{source=\"AV\"}", 1),
            ("pnwsgd_database_up", 1)
        );

        var names = NamesIn(scraper.Get("metrics").Body, @"^# TYPE (\w+)");
        Assert.That(NamesIn(File.ReadAllText(Repository.PathOf("docs/monitoring.md")), @"^\| `(pnwsgd_\w+)`"), Is.EquivalentTo(names));
        Assert.That(
            NamesIn(File.ReadAllText(Repository.PathOf("deploy/alerts.yaml")), @"\b(pnwsgd_\w+)"),
            Is.Not.Empty.And.SubsetOf(names)
        );

        var health = scraper.Health(200);
        Assert.That(health.AsObject().Select(field => field.Key), Is.EqualTo(["ok", "database", "sources", "reconciliation"]));
        Assert.That(health["sources"]["AV"].AsObject().Select(field => field.Key), Is.EqualTo(["ok", "message", "lastSuccess"]));
        Assert.That((string)health["reconciliation"]["lastSuccess"], Does.Match(@"^[\d-]{10}T[\d:]{8}Z$"));
        var refused = $"files/{Site.Query("SELECT MAX(FileID) FROM pnwsgd.Files WHERE Outcome = 'quarantined'").Single()}";
        Wait.Until(() => scraper.Get("").Body.Contains($"href=\"{refused}\"", StringComparison.Ordinal));
        Assert.That(scraper.Get(refused).Body, Does.Contain("\"many\""));
        Assert.That(worker.Terminate().Expect(0).Error, Does.Not.Contain("Monitoring could not"));
    }

    [Test]
    public void An_accepted_finding_leaves_the_figures_that_alerts_are_made_of()
    {
        Scraper.Enable(Site);
        Site.Settings["Reconciliation"] = new System.Text.Json.Nodes.JsonObject { ["AgingQuarantine"] = "00:00:00.001" };
        var held = Measurements(1, Hourly("Known", 0, 1), Hourly("Known", 1, 1), Hourly("Other", 30, 1));
        Site.Load(held, Measurements(2, "no reading")).Expect(1);
        Site.Run("reconcile").Expect(0);
        Site.Run("findings", "accept", "--day", "2012-01-01", "--reason", "A test stream").Expect(0);
        Site.Run("findings", "accept", "--check", "aging-quarantine", "--reason", "Kept for the vendor").Expect(0);
        using var worker = Site.Start("run");
        using var scraper = Scraper.Of(worker);

        scraper.UntilMetrics(
            ("pnwsgd_held_rows{source=\"load\"}", 1),
            ("pnwsgd_quarantined_files{source=\"load\"}", 0),
            ("pnwsgd_open_findings{severity=\"warning\"}", 1)
        );
        worker.Terminate().Expect(0);
    }

    private static string[] NamesIn(string text, string pattern) =>
        [.. Regex.Matches(text, pattern, RegexOptions.Multiline).Select(name => name.Groups[1].Value).Distinct()];
}
