using Microsoft.Extensions.Hosting;
using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Polling;

/// <summary>The hosted service: a poller for each source, each on a thread of its own.</summary>
internal sealed class IntakeWorker(Installation site) : BackgroundService
{
    public static Task<T> OnOwnThread<T>(Func<T> work, CancellationToken stop) =>
        Task.Factory.StartNew(work, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var sources = string.Join(", ", site.Settings.Sources.Select(source => source.Name));
        site.Log.Started(sources, site.Store.Location);
        var pollers = site.Settings.Sources.Select(source => Task.Factory.StartNew(
            () => new SourcePoller(site, source, _ => { }).Watch(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        await Task.WhenAll(pollers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        site.Log.Stopped();
    }
}
