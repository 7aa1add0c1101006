using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Polling;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Inboxes;

/// <summary>A server that refuses the account must not be given cause to lock it.</summary>
public sealed class SignInTests : OddServerFixture
{
    [Test]
    public void A_password_that_changes_under_a_worker_is_tried_three_times_at_most_and_then_once_in_a_quarter_of_an_hour(
        [Values("password", "prompt", "password prompt")] string methods,
        [Values] bool hangUp
    )
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var poller = Site.Worker(clock).Get<Pollers>()[0];
        string PollFor(int minutes) => Enumerable.Range(0, 2 * minutes).Select(_ =>
        {
            clock.Advance(TimeSpan.FromSeconds(30));
            return poller.Poll(CancellationToken.None).Fault;
        }).ToList()[^1];

        Assert.That(PollFor(1), Is.Null);
        Server.Reset();
        Server.Has(new { methods, hangUp, password = "changed" });

        Assert.That(PollFor(15), Does.Contain("refused the login").And.Contain("no sign-in is tried before"));
        var (tries, connections) = (Server.Count("password"), Server.Count("connect"));
        Assert.That(tries, Is.InRange(1, 3));
        Assert.That(Site.Log, Does.Contain("none is tried for 15 minutes").And.Not.Contain(OddServer.Password));
        PollFor(10);
        Assert.That(Server.Count("connect"), Is.EqualTo(connections + 1));

        Server.Has(new { methods });
        Assert.That(PollFor(15), Is.Null);
    }

    [Test]
    public void Restarts_other_sources_and_the_reconciliation_share_the_count_and_a_new_password_ends_the_pause()
    {
        Site.AddSource("FH", Server.Settings());
        Server.Has(new { password = "changed" });
        Enumerable.Range(0, 4).ToList().ForEach(_ => Site.RunOnce().Expect(3));
        Site.Run("reconcile");

        Assert.That(Server.Count("password"), Is.EqualTo(3));
        Assert.That(Site.Run("status").Output, Does.Contain("AV is failing").And.Contain("refused the login"));

        Site.Settings["Sources"].AsObject().Remove("FH");
        Source["Sftp"]["Password"] = "changed";
        Site.RunOnce().Expect(0);
    }

    [Test]
    public void Check_tries_during_a_pause_and_ends_it_if_it_gets_in()
    {
        Server.Has(new { password = "changed" });
        Enumerable.Range(0, 3).ToList().ForEach(_ => Site.RunOnce().Expect(3));
        Server.Reset();
        Site.RunOnce().Expect(3);

        Site.Run("check").Expect(0);

        Site.RunOnce().Expect(0);
    }

    [Test]
    public async Task A_refusal_shows_in_the_metrics_and_a_new_password_file_needs_no_restart()
    {
        Source["Sftp"]["Password"] = null;
        Source["Sftp"]["PasswordFile"] = Site.Files.Write("password", "outdated\n");
        Site.Settings["Monitoring"] = new System.Text.Json.Nodes.JsonObject { ["Url"] = "http://127.0.0.1:0" };
        DropOld(Streams(1, "S01"));
        using var worker = Site.Start("run");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        worker.WaitFor("none is tried for 15 minutes");
        worker.WaitFor("The status page is at");
        var metrics = new Uri(new Uri(System.Text.RegularExpressions.Regex.Match(worker.Log, @"http://\S+").Value), "/metrics");
        Assert.That(await client.GetStringAsync(metrics), Does.Contain("pnwsgd_sign_in_refused{source=\"AV\"} 1"));

        Site.Files.Write("password", OddServer.Password);

        worker.WaitFor("AV: recovered");
        Assert.That(await client.GetStringAsync(metrics), Does.Contain("pnwsgd_sign_in_refused{source=\"AV\"} 0"));
        Assert.That(Loaded, Is.EqualTo(["S01"]));
    }

    [TestCase("""{"expired":true}""")]
    [TestCase("""{"expired":true,"methods":"prompt"}""")]
    [TestCase("""{"password":"none","banner":"Your password has expired.\n"}""")]
    public void An_expired_password_is_named_as_that_and_no_new_one_is_set(string quirks)
    {
        Server.Has(quirks);

        Assert.That(Site.Run("check").Expect(3).Output, Does.Contain("the password has expired"));
        Assert.That(Server.Count("password"), Is.EqualTo(1));
    }

    [Test]
    public void A_host_that_is_not_known_never_sees_the_password([Values] bool hasKnownHosts)
    {
        Source["Sftp"].AsObject().Remove("HostKeys");
        Source["Sftp"]["KnownHostsFile"] = hasKnownHosts
            ? Site.Files.Write("known_hosts", "# none\nother ssh-ed25519 AAAA\nbroken\n")
            : null;

        Assert.That(Site.RunOnce().Expect(3).Error, Does.Contain("offered a host key that is not pinned"));
        Assert.That((Server.Count("connect") > 0, Server.Count("password")), Is.EqualTo((true, 0)));
    }
}
