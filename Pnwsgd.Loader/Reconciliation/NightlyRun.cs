using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>
/// Runs the reconciliation when a scheduled time has passed since the last run that any worker made. So it happens
/// once among several workers, and once, not once for each night, after downtime.
/// </summary>
internal sealed class NightlyRun(Installation site)
{
    private static readonly TimeSpan AfterFailure = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan WhileClaimed = TimeSpan.FromMinutes(1);

    // A timer does not notice the machine sleeping or its clock being set.
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMinutes(15);

    private readonly DateTime _started = site.Clock.Now();

    /// <summary>Runs until it is cancelled.</summary>
    public void Watch(CancellationToken stop)
    {
        while (RunIfDue(stop) is { } next)
        {
            Task.Delay(
                    TimeSpan.FromTicks(Math.Clamp((next - site.Clock.Now()).Ticks, TimeSpan.TicksPerSecond, LongestSleep.Ticks)),
                    site.Clock,
                    stop
                )
                .GetAwaiter()
                .GetResult();
        }
    }

    /// <summary>Gives the time to ask again, or null if there is no schedule.</summary>
    public DateTime? RunIfDue(CancellationToken stop)
    {
        try
        {
            using var session = site.Settings.Reconciliation.Schedule is null ? null : site.OpenStore(stop);
            if (session is null || NextRun(session) is not { } due)
            {
                return null;
            }

            if (due > site.Clock.Now())
            {
                return due;
            }

            if (!session.TryClaim(Reconciler.Claim))
            {
                return site.Clock.Now() + WhileClaimed;
            }

            if (NextRun(session) <= site.Clock.Now())
            {
                Reconciler.Run(site, session, new ReconcileRequest());
            }

            return NextRun(session);
        }
        catch (Exception e) when (!stop.IsCancellationRequested)
        {
            site.Log.ReconciliationFailed(Faults.IsOutage(e) ? null : e, AfterFailure.TotalMinutes, e.Message);
            return site.Clock.Now() + AfterFailure;
        }
    }

    private DateTime? NextRun(StoreSession session)
    {
        var since = RunPlan.LastRun(session)?.StartedDateTime
            ?? new[] { session.Find<DateTime?>("SELECT MIN(ReceivedDateTime) FROM pnwsgd_store.Ledger"), _started }.Min()!.Value;
        return site.Settings.Reconciliation.Schedule?.GetNextOccurrence(since, site.Settings.Reconciliation.TimeZone);
    }
}
