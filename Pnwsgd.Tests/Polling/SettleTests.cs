using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Polling;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Polling;

public sealed class SettleTests
{
    [Test]
    public void A_file_is_taken_only_after_it_has_held_still_by_our_own_clock([Values(-20, 20)] int serverYearsOff)
    {
        using var site = new Site();
        site.AddSource("AV");
        site.Settings["SettleTime"] = "00:01:00";
        var clock = new FakeTimeProvider(new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero));
        var (poller, taken) = (site.Worker(clock).Get<Pollers>()[0], new List<long>());
        poller.Activity.FileSettled += (file, _) => taken.Add(file.RowsRead);
        void Upload(TestFile file) => File.SetLastWriteTimeUtc(site.Drop("AV", file), clock.Start.UtcDateTime.AddYears(serverYearsOff));
        void PollAfter(int seconds)
        {
            clock.Advance(TimeSpan.FromSeconds(seconds));
            poller.Poll(CancellationToken.None);
        }

        Upload(Streams(1, "S01"));
        PollAfter(0);
        PollAfter(59);
        Upload(Streams(1, "S01", "S02"));
        PollAfter(1);
        PollAfter(59);
        Assert.That(taken, Is.Empty);

        PollAfter(1);
        Assert.That(taken, Is.EqualTo([2]));
    }

    [Test]
    public void Run_once_waits_out_the_settle_time()
    {
        using var site = new Site();
        site.AddSource("AV");
        site.Settings["SettleTime"] = "00:00:00.3";
        site.Drop("AV", Streams(1, "S01"));

        Assert.That(site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
    }
}
