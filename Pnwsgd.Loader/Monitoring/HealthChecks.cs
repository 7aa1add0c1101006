using Microsoft.Extensions.Diagnostics.HealthChecks;
using Pnwsgd.Loader.Polling;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>Judges whether a part of the worker is doing its job. What the utilities send, or fail to send, has no bearing on that.</summary>
internal abstract class PulseCheck(LedgerFigures ledger) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var fault = await ledger.Pulse.Refresh();
        var (ok, message, lastSuccess) = Judge(ledger.Pulse.Last, fault);
        var data = lastSuccess is { } time ? new Dictionary<string, object> { [nameof(PartHealth.LastSuccess)] = time } : null;
        return new(ok ? HealthStatus.Healthy : HealthStatus.Unhealthy, message, null, data);
    }

    /// <summary>Takes the database's last answer, and why there is no fresh one.</summary>
    protected abstract PartHealth Judge(Pulse? pulse, string? fault);
}

internal sealed class DatabaseHealth(LedgerFigures ledger) : PulseCheck(ledger)
{
    protected override PartHealth Judge(Pulse? pulse, string? fault) => new(fault is null, fault ?? "Answering.", pulse?.Time);
}

internal sealed class SourceHealth(SourceActivity source, Pollers pollers, LedgerFigures ledger, TimeProvider clock) : PulseCheck(ledger)
{
    private static readonly TimeSpan LongestStall = TimeSpan.FromMinutes(15);

    protected override PartHealth Judge(Pulse? pulse, string? fault)
    {
        var recorded = pulse?.Polls.GetValueOrDefault(source.Source);
        var (ok, message) = source.State switch
        {
            { Fault: { } own } => (false, own),
            { InHand: { } name } => (true, $"Taking {name}"),
            { LastStep: { } step } when clock.GetElapsedTime(step) is var still && IsStalled(still) => (
                false,
                $"Its poll has stood still for {Wording.Count((long)still.TotalMinutes, "minute")}."
            ),
            { IsClaimedElsewhere: true } => (recorded?.Fault is null, recorded?.Fault ?? "Another worker is polling it."),
            { HasPolled: false } => (true, "Starting."),
            _ => (true, "Watching."),
        };
        return new(ok, message, recorded?.LastGoodPoll);
    }

    /// <summary>On SQLite every poll waits for the end of another source's load, which is no fault.</summary>
    private bool IsStalled(TimeSpan still) => still > LongestStall && pollers.TrueForAll(poller => poller.Activity.State.InHand is null);
}

internal sealed class ReconciliationHealth(ReconciliationSettings settings, LedgerFigures ledger, TimeProvider clock) : PulseCheck(ledger)
{
    public static readonly TimeSpan Grace = TimeSpan.FromHours(6);

    private readonly DateTime _started = clock.Now();

    protected override PartHealth Judge(Pulse? pulse, string? fault)
    {
        var last = pulse?.LastReconciliation;
        return settings.Schedule?.GetNextOccurrence(last ?? _started, settings.TimeZone) switch
        {
            null => new(true, "None is scheduled.", last),
            { } due when clock.Now() - due > Grace => new(false, $"The run that was due at {due.Iso()} has not finished.", last),
            { } due => new(true, $"The next run is due at {due.Iso()}.", last),
        };
    }
}
