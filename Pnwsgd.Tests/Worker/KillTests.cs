using System.Globalization;
using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Worker;

/// <summary>The real executable, ended at bad moments.</summary>
public sealed class KillTests
{
    private static readonly TestFile[] Uploads =
    [
        Streams(1, "S000", "S001"),
        ManyMeasurements(8000, day: 2),
        ManyMeasurements(8000, day: 2) with
        {
            Name = NameOf("Measurement", day: 2).Replace(".", " (1).", StringComparison.Ordinal),
        },
        ManyMeasurements(6000, day: 3, firstHour: 50).Gzipped(),
        ManyMeasurements(4000, day: 4).Replace(",3999,", ",x,"),
        EveryField.Of("DeviceInformation").Xml,
        Zip("week.zip", ManyMeasurements(3000, day: 5, firstHour: 70), Streams(6, "x"), ManyMeasurements(3000, day: 1)),
    ];

    /// <summary>PNWSGD_TEST_KILL_ROUNDS sets the number of rounds. Each kills the worker one to three times.</summary>
    [Test]
    public void Killed_at_seeded_moments_and_restarted_the_worker_ends_as_if_undisturbed()
    {
        using var sshd = new Sshd().Start();
        var rounds = int.Parse(Environment.GetEnvironmentVariable("PNWSGD_TEST_KILL_ROUNDS") ?? "4", CultureInfo.InvariantCulture);
        using var gpg = new GnuPg();
        var (signed, corrupt) = (
            gpg.Wrap(ManyMeasurements(3000, day: 7, firstHour: 90), "-e -r operator -s -u sender"), Streams(8, "S008")
        );
        TestFile[] files = [.. Uploads, signed, gpg.Wrap(Zip("pgp.zip", Streams(9, "S009"), Streams(10, "S010"))), corrupt];
        TestFile[] checksums = [Uploads[0].Checksum(), Uploads[^1].Checksum(), signed.Checksum(), Streams(8, "S080").Checksum()];
        var inbox = new Inbox(sshd, gpg.Settings(), files, [.. checksums, .. files.Select(file => new TestFile($"{file.Name}.done", ""))]);
        var (expected, _) = Round(inbox, []);
        Assert.That(expected, Has.One.Contains($"{signed.Name}|loaded|3000").And.One.Contains($"{corrupt.Name}|quarantined"));
        var kills = 0;
        for (var round = 0; round < rounds; round++)
        {
            var random = new Random(round);
            var (state, struck) = Round(
                inbox,
                [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (random.Next(0, 14), random.Next(0, 120)))]
            );
            Assert.That(state, Is.EqualTo(expected), $"round {round}");
            kills += struck;
        }

        TestContext.Out.WriteLine($"{rounds} rounds, {kills} kills with files in the inbox");
        Assert.That(kills, Is.GreaterThanOrEqualTo(rounds / 2));
    }

    [Test]
    public void Sigterm_in_the_middle_of_a_file_ends_the_worker_cleanly_and_nothing_is_half_loaded()
    {
        using var site = SiteWithEndlessFile();
        using var worker = site.Start("run");
        worker.Until(() => Attempts(site) == 1);

        var outcome = worker.Terminate().Expect(0);

        Assert.That(outcome.Error, Does.EndWith("Stopped.\n"), "the pollers ended by themselves, before the host's deadline");
        Assert.That(site.Count("HeldMeasurements"), Is.Zero);
        site.Execute("DROP TRIGGER endless");
        site.RunOnce().Expect(0);
        Assert.That(site.Query("SELECT Outcome, RowsHeld FROM pnwsgd.Files"), Is.EqualTo(["loaded|5000"]));
        site.AssertBalanced();
    }

    [TestCase(null, "loaded")]
    [TestCase("KILL", "loaded")]
    [TestCase("TERM", "loaded")]
    [TestCase("ABRT", "quarantined")]
    public void After_three_deaths_a_child_takes_the_file_and_only_its_own_crash_quarantines_it(string childSignal, string outcome)
    {
        using var site = SiteWithEndlessFile();
        for (var death = 1; death <= 3; death++)
        {
            using var dying = site.Start("run");
            dying.Until(() => Attempts(site) == death);
        }

        site.Drop("AV", Streams(9, "S000"));
        if (childSignal is not null)
        {
            using var worker = site.Start("run");
            worker.Until(() => worker.Children().Length == 1);
            var child = worker.Children().Single();

            // Once the runtime has started it outlives one SIGABRT, since a real abort sends a second.
            worker.Until(() =>
            {
                Child.Signal(childSignal, child);
                return !worker.Children().Contains(child);
            });
            worker.WaitFor(
                outcome == "loaded" ? "The child process ended with exit code" : "Reading this file crashes the loader (exit code 134)"
            );
        }

        site.Execute("DROP TRIGGER endless");
        using var last = site.Start("run", "--once");

        Assert.That(
            last.Finish().Error.Contains("so a child process takes it", StringComparison.Ordinal) || outcome == "quarantined",
            last.Log
        );
        Assert.That(site.Query("SELECT FileID, Outcome FROM pnwsgd.Files"), Is.EqualTo([$"1|{outcome}", "2|loaded"]));
        site.AssertBalanced();
    }

    /// <summary>A trigger keeps the load of a measurement file from ever ending, so a signal always finds it in hand.</summary>
    private static Site SiteWithEndlessFile()
    {
        var site = new Site();
        site.AddSource("AV");
        site.Run("migrate").Expect(0);
        site.Execute(
            "CREATE TRIGGER endless BEFORE INSERT ON store_FileDays BEGIN SELECT COUNT(*) FROM (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n); END"
        );
        site.Drop("AV", ManyMeasurements(5000));
        return site;
    }

    private static int Attempts(Site site) =>
        int.Parse(site.Query("SELECT COALESCE(MAX(Attempts), 0) FROM pnwsgd_store.Uploads")[0], CultureInfo.InvariantCulture);

    /// <summary>A moment is so many milliseconds after so many lines of the log, which puts it in the thick of the work on any machine.</summary>
    private static (string[] State, int Kills) Round(Inbox inbox, (int Lines, int Milliseconds)[] moments)
    {
        using var site = new Site();
        var source = site.AddSource("AV", inbox.Server.Settings());
        (source["Pgp"], source["DoneFile"]) = (inbox.Pgp.DeepClone(), "{name}.done");
        Array.ForEach(
            [.. inbox.Files, .. inbox.Sides], file => File.SetLastWriteTimeUtc(site.Drop("AV", file), DateTime.UnixEpoch.AddYears(42))
        );
        var kills = 0;
        foreach (var (lines, milliseconds) in moments)
        {
            using var worker = site.Start("run");
            worker.Until(() => worker.Log.Count(c => c == '\n') > lines || site.Inbox("AV").Length == 0);
            Thread.Sleep(milliseconds);
            worker.Kill();
            kills += site.Inbox("AV").Length > 0 ? 1 : 0;
        }

        using var last = site.Start("run", "--once");
        Assert.That(last.Finish().ExitCode, Is.AnyOf(0, 1), last.Log);
        site.AssertBalanced();
        Assert.That(
            site.Files.Files("data/archive").Select(path => File.ReadAllBytes(site.Files.PathOf($"data/archive/{path}"))),
            Is.EquivalentTo(inbox.Files.Select(file => file.Bytes))
        );
        return (
            [
                .. site.Snapshot(),
                .. site.Query("SELECT FileID, FileName, Outcome, RowsRead, RowsCurrent, RowsSuperseded FROM pnwsgd.Files"),
                .. site.Files.Files("AV"),
                .. site.Files.Files("data/quarantine"),
                .. site.Files.Files("data/downloads"),
                .. site.Files.Files("data/spool"),
            ],
            kills
        );
    }

    private sealed record Inbox(Sshd Server, JsonObject Pgp, TestFile[] Files, TestFile[] Sides);
}
