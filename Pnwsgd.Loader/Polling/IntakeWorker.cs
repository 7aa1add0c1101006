using Microsoft.Extensions.Hosting;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Reconciliation;

namespace Pnwsgd.Loader.Polling;

/// <summary>The hosted service: a poller for each source and the nightly reconciliation, each on a thread of its own.</summary>
internal sealed class IntakeWorker(Installation site, IReadOnlyList<SourcePoller> pollers) : BackgroundService
{
    public static Task<T> OnOwnThread<T>(Func<T> work, CancellationToken stop) =>
        Task.Factory.StartNew(work, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var sources = string.Join(", ", site.Settings.Sources.Select(source => source.Name));
        site.Log.Started(sources, site.Store.Location);
        Action<CancellationToken>[] watches =
        [
            .. pollers.Select(poller => (Action<CancellationToken>)poller.Watch),
            new NightlyRun(site).Watch,
        ];
        IEnumerable<Task> threads = watches.Select(watch =>
            OnOwnThread(
                () =>
                {
                    watch(stoppingToken);
                    return true;
                },
                stoppingToken
            )
        );
        await Task.WhenAll(threads).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        site.Log.Stopped();
    }
}
