using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>Judges whether the worker is doing its job. What the utilities send, or fail to send, has no bearing on that.</summary>
internal sealed class HealthRules(Installation site, IReadOnlyList<SourceActivity> sources, CachedQuery<Pulse> pulse)
{
    private const int LongestMessage = 500;

    private static readonly TimeSpan LongestStall = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan ReconciliationGrace = TimeSpan.FromHours(6);

    private readonly DateTime _started = site.Clock.Now();

    public async Task<Health> Judge()
    {
        var fault = await pulse.Refresh();
        var last = pulse.Last;
        return new Health(
            Check(fault is null, fault ?? "Answering.", last?.Time),
            sources.ToDictionary(source => source.Source, source => Source(source.State, last?.Polls.GetValueOrDefault(source.Source))),
            Reconciliation(last?.LastReconciliation)
        );
    }

    private HealthCheck Source(SourceState state, SourceStatus? recorded)
    {
        var (ok, message) = state switch
        {
            { Fault: { } fault } => (false, fault),
            { InHand: { } name } => (true, $"Taking {name}"),
            { LastStep: { } step } when IsStalled(step) => (
                false,
                $"Its poll has stood still for {Wording.Count((long)site.Clock.GetElapsedTime(step).TotalMinutes, "minute")}."
            ),
            { IsClaimedElsewhere: true } => (recorded?.Fault is null, recorded?.Fault ?? "Another worker is polling it."),
            { HasPolled: false } => (true, "Starting."),
            _ => (true, "Watching."),
        };
        return Check(ok, message, recorded?.LastGoodPoll);
    }

    /// <summary>On SQLite every poll waits for the end of another source's load, which is no fault.</summary>
    private bool IsStalled(long lastStep) =>
        site.Clock.GetElapsedTime(lastStep) > LongestStall && sources.All(source => source.State.InHand is null);

    private HealthCheck Reconciliation(DateTime? lastRun)
    {
        var settings = site.Settings.Reconciliation;
        return settings.Schedule?.GetNextOccurrence(lastRun ?? _started, settings.TimeZone) switch
        {
            null => Check(true, "None is scheduled.", lastRun),
            { } due when site.Clock.Now() - due > ReconciliationGrace => Check(
                false,
                $"The run that was due at {due.Iso()} has not finished.",
                lastRun
            ),
            { } due => Check(true, $"The next run is due at {due.Iso()}.", lastRun),
        };
    }

    private HealthCheck Check(bool ok, string message, DateTime? lastSuccess) =>
        new(
            ok,
            Wording.Shorten(Wording.OneLine(LineFormatter.Redact(message, site.Settings.Secrets)), LongestMessage),
            lastSuccess?.ToSecond()
        );
}
