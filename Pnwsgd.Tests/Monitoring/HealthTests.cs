using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Worker;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Monitoring;

/// <summary>A real poller and database under a clock that the test moves.</summary>
public sealed class HealthTests
{
    private Site _site;
    private FakeTimeProvider _clock;
    private IServiceProvider _worker;
    private SourcePoller _poller;
    private WorkerHealth _health;

    [SetUp]
    public void Open()
    {
        (_site, _clock) = (new Site(), new FakeTimeProvider(new DateTimeOffset(2012, 4, 1, 12, 0, 0, TimeSpan.Zero)));
        _site.AddSource("AV");
        _site.Run("migrate").Expect(0);
        _worker = _site.Worker(_clock);
        _poller = _worker.Get<Pollers>()[0];
        _health = _worker.Get<WorkerHealth>();
    }

    [TearDown]
    public void Close() => _site.Dispose();

    [Test]
    public void A_source_is_unwell_while_its_inbox_is_gone_and_well_during_the_long_load_that_follows()
    {
        Directory.Delete(_site.Files.PathOf("AV"));
        Poll();
        Assert.That((Judge().Ok, Judge().Sources["AV"].LastSuccess), Is.EqualTo((false, (DateTime?)null)));

        var during = new List<(bool, string, int)>();
        _site.Drop("AV", Streams(1, "S01"));
        _site.Drop("AV", Streams(2, "S02"));
        _poller.Activity.FileSettled += (_, _) =>
        {
            var health = Judge(after: TimeSpan.FromHours(3));
            during.Add((health.Ok, health.Sources["AV"].Message, _poller.Activity.State.Backlog));
        };
        Poll();

        Assert.That(during, Is.EqualTo([(true, $"Taking {Streams(1).Name}", 2), (true, $"Taking {Streams(2).Name}", 1)]));
        Assert.That(
            Judge().Sources["AV"],
            Is.EqualTo(new PartHealth(true, "Watching.", new DateTime(2012, 4, 1, 18, 0, 2, DateTimeKind.Utc)))
        );
    }

    [Test]
    public void A_new_attempt_at_a_file_that_keeps_failing_does_not_hide_the_fault()
    {
        var during = new List<bool>();
        _site.Files.Write("AV/receipts", "in the way");
        _site.Files.Write("AV/processed", "in the way");
        _site.Drop("AV", Streams(1, "S01"));
        Poll();

        _site.Drop("AV", Streams(2, "S02"));
        _poller.Activity.FileSettled += (_, _) => during.Add(Judge().Ok);
        Poll();

        Assert.That(during, Is.EqualTo([false]));
        Assert.That(Judge().Sources["AV"].Message, Does.Contain(Streams(1).Name));
    }

    [Test]
    public async Task A_poll_that_stands_still_is_unwell()
    {
        Task poll;
        using (var session = _worker.Get<Database>().Open(CancellationToken.None))
        using (session.Begin("AV"))
        {
            poll = Task.Run(Poll);
            Wait.Until(() => _poller.Activity.State.LastStep is not null);

            Assert.That(Judge(after: TimeSpan.FromMinutes(14)).Ok);
            Assert.That(
                Judge(after: TimeSpan.FromMinutes(2)).Sources["AV"],
                Is.EqualTo(new PartHealth(false, "Its poll has stood still for 16 minutes.", null))
            );
        }

        await poll;
        Assert.That(Judge().Ok);
    }

    [Test]
    public void A_source_that_another_worker_holds_is_as_well_as_that_worker_says()
    {
        using var other = _worker.Get<Database>().Open(CancellationToken.None);
        other.Claim("source AV");
        Poll();
        Assert.That(Judge().Sources["AV"], Is.EqualTo(new PartHealth(true, "Another worker is polling it.", null)));

        new Loader.Storage.Ledger.PollLedger(other).Record("AV", null, "The server is down.");
        Assert.That(Judge().Sources["AV"], Is.EqualTo(new PartHealth(false, "The server is down.", null)));
    }

    [Test]
    public void The_reconciliation_is_unwell_from_six_hours_after_its_time_until_it_has_run()
    {
        var nightly = _worker.Hosted<NightlyRun>();

        Assert.That(Judge(after: TimeSpan.FromHours(26)).Ok);
        Assert.That(Judge(after: TimeSpan.FromHours(2)).Ok, Is.False);
        Assert.That(Judge().Reconciliation.Message, Is.EqualTo("The run that was due at 2012-04-02T09:00:00Z has not finished."));

        var ran = _clock.GetUtcNow().UtcDateTime;
        nightly.RunIfDue(CancellationToken.None);
        Assert.That(Judge().Reconciliation, Is.EqualTo(new PartHealth(true, "The next run is due at 2012-04-03T09:00:00Z.", ran)));
    }

    [Test]
    public void A_database_that_is_newer_or_missing_is_unwell_and_is_not_made_anew()
    {
        _site.Execute("INSERT INTO pnwsgd_store.Migrations VALUES ('9999_future')");
        Assert.That((Judge().Ok, Judge().Database.Message.Contains("Upgrade pnwsgd", StringComparison.Ordinal)), Is.EqualTo((false, true)));

        File.Delete(_worker.Get<IStore>().Location);
        Assert.That(Judge().Database.Message, Does.EndWith("is missing."));
        Assert.That(_worker.Get<IStore>().Location, Does.Not.Exist);
    }

    private void Poll() => _poller.Poll(CancellationToken.None);

    /// <summary>A second later by default, when the database is asked again.</summary>
    private Health Judge(TimeSpan? after = null)
    {
        _clock.Advance(after ?? TimeSpan.FromSeconds(1));
        return _health.Judge().GetAwaiter().GetResult();
    }
}
