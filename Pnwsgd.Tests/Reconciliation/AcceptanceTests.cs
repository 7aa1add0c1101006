using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reconciliation;

public sealed class AcceptanceTests(StoreKind store) : StoreContract(store)
{
    private const string Reason = "=The \"collector\" burnt; it's <gone>";

    private static readonly string Feeder = $"gap|FA|{At(24)}|{At(48)}|3";
    private static readonly string Single = $"gap|B01|{At(60)}|{At(62)}|1";

    private string[] Accepted => Site.Query("SELECT FindingID, AcceptedReason, AcceptedDateTime FROM pnwsgd.Findings WHERE IsAccepted = 1");

    [Test]
    public void It_stays_accepted_through_a_full_run_a_restore_and_a_rebuild_until_it_is_reopened()
    {
        Begin();
        var backup = Site.BackUpDatabase();

        var line = Site.Run("findings", "accept", "--check", "gap", "--day", "2012-01-02", "--reason", Reason, "--json").Expect(0).Line;

        var accepted = Accepted;
        Assert.That(accepted.Single(), Does.StartWith($"1|{Reason}|2"));
        Assert.That((string)line["state"], Is.EqualTo("accepted"));
        Assert.That((int)Site.Run("status", "--json").Line["openFindings"], Is.EqualTo(1));
        Assert.That(Site.Findings("--accepted"), Is.EqualTo([Feeder]));
        foreach (var mishap in new[] { backup, null })
        {
            Site.RestoreDatabase(mishap);
            Site.Run("rebuild").Expect(0);
            Assert.That(Accepted, Is.EqualTo(accepted));
            Site.Run("reconcile", "--full").Expect(0);
            Assert.That(Accepted, Is.EqualTo(accepted));
            Assert.That(Site.Findings(), Is.EqualTo([Single]));
        }

        Site.Run("findings", "reopen", "1").Expect(0);
        Site.Run("reconcile").Expect(0);
        Assert.That(Site.Findings(), Is.EqualTo([Feeder, Single]));
        var streams = Site.Query("SELECT DataStreamID FROM pnwsgd.FindingStreams WHERE IsOpen = 1");
        Assert.That(streams, Is.EqualTo(["A01", "A02", "A03", "B01"]));
    }

    [Test]
    public void It_stays_accepted_as_it_shrinks_and_comes_back_when_it_grows()
    {
        var edge = Begin();
        Site.Run("findings", "accept", "1", "2", "--reason", Reason).Expect(0);

        Site.Load(Town.Readings(3, (meter, hour) => meter == "A01" && hour is >= 24 and < 48)).Expect(0);
        Site.Run("withdraw", $"{edge}").Expect(0);

        Assert.That(Site.Run("reconcile").Expect(0).Output, Does.Contain("Since the last run: 1 accepted before and grown."));
        Assert.That(Site.Findings(), Is.EqualTo([$"gap|B01|{At(60)}|{At(63)}|1"]));
        Assert.That(Site.Findings("--accepted"), Is.EqualTo([$"gap|A02|{At(24)}|{At(48)}|1", $"gap|A03|{At(24)}|{At(48)}|1"]));
        Assert.That(Site.Query("SELECT IsOpen, ContinuedAs FROM pnwsgd.Findings WHERE FindingID < 3"), Is.EqualTo(["0|3", "1|NULL"]));
    }

    [Test]
    public void The_day_until_which_it_may_grow_lasts_through_a_rebuild()
    {
        var edge = Begin();
        Site.Run("findings", "accept", "2", "--reason", Reason, "--until", "2011-12-01").Expect(2);
        Site.Run("findings", "accept", "2", "--reason", Reason, "--until", "2012-01-03").Expect(0);
        Site.Run("withdraw", $"{edge}").Expect(0);
        Site.RestoreDatabase(null);
        Site.Run("rebuild").Expect(0);

        Site.Run("reconcile").Expect(0);

        Assert.That(Site.Findings("--accepted"), Is.EqualTo([$"gap|B01|{At(60)}|{At(63)}|1"]));
    }

    [Test]
    public void An_error_in_the_books_cannot_be_accepted_and_a_slip_changes_nothing()
    {
        var edge = Begin();
        var original = Site.OriginalOf(edge);
        File.Move(original, Site.Files.PathOf("moved"));
        Site.Run("reconcile").Expect(1);
        string Refusal(params string[] words) => Site.Run(["findings", .. words]).Expect(2).Error;

        Assert.That(Refusal("accept", "1", "3", "--reason", "x"), Does.Contain("3 is an error in the books"));
        Assert.That(Refusal("accept", "--check", "archive-integrity", "--reason", "x"), Does.Contain("has to be mended"));
        Assert.That(Refusal("accept", "1", "9", "--reason", "x"), Does.Contain("no finding 9"));
        Assert.That(Refusal("accept", "--reason", "x"), Does.Contain("either"));
        Assert.That(Refusal("accept", "1", "--reason", " "), Does.Contain("must say why"));
        Assert.That(Refusal("list", "--check", "gaps"), Does.Contain("flat-line, gap,"));
        Assert.That(Accepted, Is.Empty);

        Assert.That(Site.Run("findings", "accept", "--utility", "av", "--reason", "x").Expect(0).Error, Does.Contain("1 error"));
        Assert.That(Site.Findings().Single(), Does.StartWith("archive-integrity"));
        File.Move(Site.Files.PathOf("moved"), original);
    }

    /// <summary>Gives the id of a file with the one reading after B01's gap.</summary>
    private long Begin()
    {
        var files = Site.Load(
            [
                .. Town.Records(),
                Town.Readings(1, (meter, hour) => (meter, hour) is not ((['A', ..], >= 24 and < 48) or ("B01", >= 60 and < 63))),
                Measurements(2, Hourly("B01", 62, 1)),
            ]
        );
        Site.Run("reconcile").Expect(0);
        Assert.That(Site.Findings(), Is.EqualTo([Feeder, Single]));
        return files.Lines.Max(line => (long)line["fileId"]);
    }
}
