using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Worker;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Worker;

public sealed class ServiceFailureTests
{
    [Test]
    public async Task A_poller_that_dies_is_logged_is_unwell_and_is_started_again()
    {
        using var site = new Site();
        site.AddSource("AV");
        site.Settings["PollInterval"] = "00:00:00.5";
        var clock = new ClockThatFailsOnce(TimeSpan.FromSeconds(0.5));
        var worker = site.Worker(clock);
        using var stop = new CancellationTokenSource();
        var running = worker.Get<WorkerHost>().Run(stop.Token);
        PartHealth Source() => worker.Get<WorkerHealth>().Judge().Result.Sources["AV"];

        Wait.Until(() => site.Log.Contains("ERROR AV: its poller died, and is started again. planted fault", StringComparison.Ordinal));
        Assert.That((Source().Ok, Source().Message), Is.EqualTo((false, "Its poller died: planted fault")));

        site.Drop("AV", Streams(1, "S01"));
        Wait.Until(() =>
        {
            clock.Advance(TimeSpan.FromSeconds(0.1));
            return site.Inbox("AV").Length == 0 && Source().Ok;
        });

        await stop.CancelAsync();
        Assert.That(await running, "being stopped is no failure");
        Assert.That(site.Count("DataStreams"), Is.EqualTo(1));
    }

    [Test]
    public void A_service_that_fails_for_good_ends_the_worker_with_an_error()
    {
        using var site = new Site { Services = services => services.AddHostedService<FailingService>() };

        Assert.That(site.Run("run").Expect(3).Error, Does.Contain("ERROR").And.Contain("planted fault"));
    }

    [Test]
    public async Task A_reconciliation_that_fails_is_tried_again_ten_minutes_later()
    {
        using var site = new Site();
        site.Run("migrate").Expect(0);
        site.Execute("CREATE TRIGGER fault BEFORE INSERT ON store_Reconciliations BEGIN SELECT RAISE(ABORT, 'planted fault'); END");
        var clock = new FakeTimeProvider(new DateTimeOffset(2024, 5, 1, 12, 0, 0, TimeSpan.Zero));
        var nightly = site.Worker(clock).Hosted<NightlyRun>();
        clock.Advance(TimeSpan.FromDays(1));

        await nightly.StartAsync(CancellationToken.None);
        Wait.Until(() => site.Log.Contains("is tried again in 10 minutes. SQLite Error 19: 'planted fault'", StringComparison.Ordinal));
        site.Execute("DROP TRIGGER fault");
        Wait.Until(() =>
        {
            clock.Advance(TimeSpan.FromSeconds(30));
            return site.Log.Contains("Reconciled.", StringComparison.Ordinal);
        });
        await nightly.StopAsync(CancellationToken.None);

        Assert.That(site.Files.Files("data/reports"), Has.Length.EqualTo(3).And.All.GreaterThan("reconciliation-20240502T1210"));
    }

    /// <summary>The wait between two polls lies outside all that a poll guards.</summary>
    private sealed class ClockThatFailsOnce(TimeSpan wait) : FakeTimeProvider(DateTimeOffset.UtcNow)
    {
        private int _failures;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period) =>
            dueTime == wait && Interlocked.Increment(ref _failures) == 1
                ? throw new InvalidOperationException("planted fault")
                : base.CreateTimer(callback, state, dueTime, period);
    }

    private sealed class FailingService : BackgroundService
    {
        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            await Task.Yield();
            throw new InvalidOperationException("planted fault");
        }
    }
}
