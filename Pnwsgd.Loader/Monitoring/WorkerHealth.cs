using Microsoft.Extensions.Diagnostics.HealthChecks;
using Pnwsgd.Loader.Polling;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>Runs the health checks, and gives their results in the form that /healthz promises.</summary>
internal sealed class WorkerHealth(HealthCheckService checks, SourceList sources, Secrets secrets)
{
    private const int LongestMessage = 500;

    public static void Register(
        HealthCheckServiceOptions options,
        Pollers pollers,
        LedgerFigures ledger,
        ReconciliationSettings nightly,
        TimeProvider clock
    )
    {
        void Add(string name, IHealthCheck check) => options.Registrations.Add(new(name, check, null, null));

        Add("database", new DatabaseHealth(ledger));
        Add("reconciliation", new ReconciliationHealth(nightly, ledger, clock));
        pollers.ForEach(poller => Add($"source {poller.Activity.Source}", new SourceHealth(poller.Activity, pollers, ledger, clock)));
    }

    public async Task<Health> Judge()
    {
        var parts = (await checks.CheckHealthAsync()).Entries.ToDictionary(entry => entry.Key, entry => Shown(entry.Value));
        return new(parts["database"], sources.ToDictionary(s => s.Name, s => parts[$"source {s.Name}"]), parts["reconciliation"]);
    }

    private PartHealth Shown(HealthReportEntry entry) =>
        new(
            entry.Status == HealthStatus.Healthy,
            Wording.Shorten(Wording.OneLine(secrets.Redact(entry.Description ?? "")), LongestMessage),
            (entry.Data.GetValueOrDefault(nameof(PartHealth.LastSuccess)) as DateTime?)?.ToSecond()
        );
}
