using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Tests.Monitoring;

public sealed class CachedQueryTests
{
    [Test]
    public async Task A_slow_query_holds_up_no_request_runs_once_and_then_rests_ten_times_as_long()
    {
        using var site = new Site();
        site.Run("migrate").Expect(0);
        using var mayEnd = new SemaphoreSlim(0);
        var (clock, runs) = (new FakeTimeProvider(), 0);
        var query = new CachedQuery<string>(
            site.Worker().Get<IStore>(),
            clock,
            NullLogger.Instance,
            "a test",
            _ => $"answer {Interlocked.Increment(ref runs)} {mayEnd.Wait(Wait.Patience)}",
            CancellationToken.None
        );

        var requests = Enumerable.Range(0, 20).Select(_ => query.Refresh()).ToList();
        Wait.Until(() => runs == 1);
        clock.Advance(TimeSpan.FromSeconds(5));
        Assert.That(await Task.WhenAll(requests), Is.All.EqualTo("It has not answered within 1 s."));
        Assert.That(query.Last, Is.Null);

        mayEnd.Release(2);
        Wait.Until(() => query.Refresh().Result is null);
        clock.Advance(TimeSpan.FromSeconds(49));
        Assert.That((await query.Refresh(), query.Last), Is.EqualTo(((string)null, "answer 1 True")));

        clock.Advance(TimeSpan.FromSeconds(1));
        Assert.That((await query.Refresh(), query.Last), Is.EqualTo(((string)null, "answer 2 True")));
    }
}
