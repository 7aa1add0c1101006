using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Polling;

/// <summary>The file that was downloaded is no longer the one in the inbox, and ours may be the only copy.</summary>
public sealed class VanishingFileTests : OddServerFixture
{
    private static readonly TestFile File1 = Streams(1, "S01");
    private static readonly TestFile Twin = Streams(1, "S02");

    [Test]
    public void A_mailbox_that_gives_each_file_once_loses_none(
        [Values("Move", "Delete", "Keep")] string after,
        [Values("""{"mailbox":true}""", """{"mailbox":true,"size":3}""", """{"mailbox":true,"failsToClose":true}""")] string quirks
    )
    {
        Server.Has(quirks);
        Source["AfterIntake"] = after;
        DropOld(File1);
        DropOld(Streams(2, "S03"));
        Site.RunOnce().Expect(0);
        DropOld(Twin);
        Site.RunOnce().Expect(0);

        Assert.That(Loaded, Is.EqualTo(["S01", "S02", "S03"]));
        Assert.That(Site.Files.Files("data/downloads"), Is.Empty);
        Site.AssertBalanced();
    }

    [Test]
    public void A_worker_that_is_killed_as_the_mailbox_removes_the_file_loads_it_at_the_next_start()
    {
        // A download is written in blocks of this size, so all of this one is on the disk when the server is asked to close it.
        var file = File1.Edit(text => text.PadRight(1 << 20, '\n'));
        Server.Has(new { mailbox = true, pauseAfter = file.Name });
        DropOld(file);
        using (var worker = Site.Start("run"))
        {
            worker.Until(() => Server.Count("paused") == 1);
        }

        Server.Reset();
        Assert.That(Site.Inbox("AV"), Is.Empty);
        Assert.That(Site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
    }

    [Test]
    public void A_file_that_leaves_in_the_middle_of_its_download_is_quarantined_as_that_and_no_retry_loads_it()
    {
        Server.Has(new { cutAt = 100_000 });
        DropOld(ManyMeasurements(5000));

        Assert.That(Site.RunOnce().Expect(1).Codes, Is.EqualTo(["incomplete-download"]));
        Assert.That(Site.Run("quarantine", "retry", "--all", "--json").Codes, Is.EqualTo(["incomplete-download"]));
        Site.AssertBalanced();
    }

    [TestCase("INSERT ON store_Uploads")]
    [TestCase("INSERT ON store_Ledger")]
    [TestCase("INSERT ON store_Acts")]
    [TestCase("UPDATE OF IsFinished ON store_Uploads")]
    public void A_database_that_fails_after_the_download_costs_only_time_even_if_the_name_is_used_again(string step)
    {
        Server.Has(new { mailbox = true });
        Site.Run("migrate").Expect(0);
        Site.Execute($"CREATE TRIGGER fault BEFORE {step} BEGIN SELECT RAISE(ABORT, 'planted fault'); END");
        DropOld(File1);
        Site.RunOnce().Expect(3);
        Site.Execute("DROP TRIGGER fault");
        DropOld(Twin, minute: 1);

        Site.RunOnce().Expect(0);

        Assert.That(Site.Query("SELECT DataStreamID, FileID FROM pnwsgd.DataStreams"), Is.EqualTo(["S01|1", "S02|2"]));
        Assert.That(Site.Files.Files("data/downloads"), Is.Empty);
        Site.AssertBalanced();
    }

    [Test]
    public void One_that_the_database_keeps_failing_on_goes_to_the_quarantine_and_can_be_retried()
    {
        Server.Has(new { mailbox = true });
        Site.Run("migrate").Expect(0);
        Site.Execute("CREATE TRIGGER fault BEFORE INSERT ON store_DataStreams BEGIN SELECT RAISE(ABORT, 'planted fault'); END");
        DropOld(File1);
        Site.RunOnce().Expect(3);

        Assert.That(Site.RunOnce().Expect(1).Codes, Is.EqualTo(["not-taken"]));
        Site.Execute("DROP TRIGGER fault");
        Site.Run("quarantine", "retry", "--all").Expect(0);
        Assert.That(Loaded, Is.EqualTo(["S01"]));
    }

    [Test]
    public void A_file_that_a_twin_replaces_while_it_loads_does_not_take_the_twin_with_it([Values("Move", "Delete")] string after)
    {
        Source["AfterIntake"] = after;
        Server.Has(new { pauseAfter = File1.Name });
        DropOld(File1);
        var run = Task.Run(Site.RunOnce);
        Wait.Until(() => Server.Count("paused") == 1);
        DropOld(Twin);
        Server.Reset();

        run.Result.Expect(0);
        if (after == "Move")
        {
            Assert.That(Site.Run("reconcile").Expect(1).Output, Does.Contain("was replaced while it was taken"));
            Site.RunOnce().Expect(0);
            Site.Run("reconcile").Expect(0);
        }

        Assert.That(Loaded, Is.EqualTo(["S01", "S02"]));
        Assert.That(Site.Inbox("AV"), Is.Empty);
    }

    [Test]
    public void A_file_that_could_not_be_moved_is_told_from_its_twin_and_a_moved_one_is_read_again_only_once()
    {
        Server.Has("""{"denied":["rename"]}""");
        DropOld(File1);
        Site.RunOnce().Expect(3);
        DropOld(Twin);
        Server.Reset();

        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Server.Reset();
        Site.Run("reconcile").Expect(0);
        Site.Run("reconcile").Expect(0);
        Assert.That(Server.Count("download"), Is.EqualTo(1));
    }

    [Test]
    public void A_kept_file_that_a_twin_replaces_is_noticed_and_the_others_are_read_ever_more_seldom()
    {
        Source["AfterIntake"] = "Keep";
        var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(DateTimeOffset.UtcNow);
        var poller = Site.Worker(clock).Get<Loader.Polling.Pollers>()[0];
        void Poll(int times) => Enumerable.Range(0, times).ToList().ForEach(_ =>
        {
            Assert.That(poller.Poll(CancellationToken.None).Fault, Is.Null);
            clock.Advance(TimeSpan.FromSeconds(30));
        });

        DropOld(File1);
        DropOld(Streams(2, "S03"));
        Poll(3);
        DropOld(Twin);
        Poll(27);

        Assert.That(Loaded, Is.EqualTo(["S01", "S02", "S03"]));
        Assert.That(Server.Count($"download {NameOf("DataStreamInformation", 2)}"), Is.EqualTo(3), "at polls 0, 1 and 8");
    }

    [Test]
    public void A_full_reconciliation_has_every_kept_file_read_again_and_a_withdrawn_one_stays_withdrawn()
    {
        Source["AfterIntake"] = "Keep";
        DropOld(File1);
        DropOld(Streams(2, "S03"));
        Site.RunOnce();
        Site.Run("withdraw", "2").Expect(0);
        Site.Execute($"UPDATE pnwsgd_store.Uploads SET RereadDateTime = {DateTime.MaxValue.Ticks / 10}");
        DropOld(Twin);
        Assert.That(Site.RunOnce().Outcomes, Is.Empty);

        Site.Run("reconcile", "--full");

        Assert.That(Site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(Loaded, Is.EqualTo(["S01", "S02"]));
    }
}
