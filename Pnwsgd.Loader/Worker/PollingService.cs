using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Worker;

/// <summary>Runs each source's poller on a thread of its own. One that dies is logged, counts as failing, and is started again.</summary>
internal sealed class PollingService(Pollers pollers, Pauses pauses, Retries retries, IStore store, ILogger<PollingService> log)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var sources = string.Join(", ", pollers.Select(poller => poller.Activity.Source));
        log.Started(sources, store.Location);
        var threads = pollers.ConvertAll(poller =>
            OwnThread.Run(() => retries.KeepRunning(poller.Watch, pauses.Intervals(1), e => Died(poller.Activity, e), stoppingToken))
        );

        // A thread that ends before the stop has failed even to restart, and that ends the host.
        await await Task.WhenAny(threads);
        await Task.WhenAll(threads);
    }

    private void Died(SourceActivity activity, Exception fault)
    {
        activity.PollEnded(new PollResult { Fault = $"Its poller died: {fault.Message}" });
        log.PollerDied(fault, activity.Source, fault.Message);
    }
}
