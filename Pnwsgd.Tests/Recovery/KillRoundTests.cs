using System.Diagnostics;
using System.Text.Json.Nodes;
using Pnwsgd.Loader.Archive;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Recovery;

/// <summary>
/// The real executable is killed in the middle of its work. Whatever it leaves, the archive and the journal are enough to go on from,
/// and the end is that of an undisturbed run. PNWSGD_TEST_KILL_ROUNDS sets the rounds of each kind.
/// </summary>
[Parallelizable(ParallelScope.All)]
public sealed class KillRoundTests
{
    private const string Secret = "JaneQDoe";

    private static readonly TestFile[] Uploads =
    [
        Streams(1, "S001", "S002"),
        ManyMeasurements(300, day: 2),
        Zip("day.zip", Measurements(3, Hourly("S001", 0, -1), Hourly(Secret, 0, 1)), Measurements(4, "not,a,reading"), Streams(5, "S003")),
        ManyMeasurements(300, day: 6, firstHour: 2),
        Backups.FeedOf(1, 100, 0, 1, 2),
        Streams(1, "S001", "S002").Gzipped(),
        ManyMeasurements(100, day: 7, firstHour: 4),
    ];

    public enum Work
    {
        Intake,
        BetweenCommitAndJournal,
        Rebuild,
        Purge,
        Compression,
    }

    private static int Rounds => int.TryParse(Environment.GetEnvironmentVariable("PNWSGD_TEST_KILL_ROUNDS"), out var rounds) ? rounds : 2;

    [Test]
    public void A_kill_loses_and_doubles_nothing([Values] Work work)
    {
        var random = new Random((int)work);
        var (expected, took, _) = Round(work, null, random);
        var (caught, round) = (0, 0);
        for (; caught < Rounds; round++)
        {
            Assert.That(round, Is.LessThan(50 + (5 * Rounds)), "too few kills find it at work");
            var (state, ran, wasAtWork) = Round(work, took * random.NextDouble(), random);
            Assert.That(state, Is.EqualTo(expected), $"round {round}");

            // A kill that came too late does not count, and shows how long the work really takes.
            (caught, took) = wasAtWork ? (caught + 1, took * 1.03) : (caught, ran);
        }

        TestContext.Progress.WriteLine($"{work}: {caught} of {round} kills found it at work.");
    }

    private static void Until(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(2))
        {
            Assert.That(clock.Elapsed, Is.LessThan(Wait.Patience));
        }
    }

    /// <summary>The delay counts from the first sign of work, so that the kill is not spent on the runtime's start.</summary>
    private static (string[] State, TimeSpan Took, bool WasAtWork) Round(Work work, TimeSpan? delay, Random random)
    {
        using var site = new Site();
        site.AddSource("AV")["AfterIntake"] = "Delete";
        site.Run("migrate").Expect(0);
        Array.ForEach(Uploads, file => File.SetLastWriteTimeUtc(site.Drop("AV", file), DateTime.UnixEpoch.AddYears(42)));
        var command = Prepare(site, work);

        using var victim = site.Start(command);
        var sign = work switch
        {
            Work.Purge => () => File.Exists(site.Files.PathOf("data/pnwsgd.db-claims/reconciliation")),
            Work.Compression => () => site.Query("SELECT 1 FROM store_Reconciliations").Length > 0,
            _ => (Func<bool>)(() => victim.Log.Length > 0),
        };
        Until(() => victim.HasExited || sign());
        var clock = Stopwatch.StartNew();
        Until(() => victim.HasExited || clock.Elapsed > delay);
        var (took, wasAtWork) = (
            clock.Elapsed,
            work == Work.BetweenCommitAndJournal ? KillBeforeTheJournal(site, victim) : !victim.HasExited
        );
        victim.Kill();

        // An act that has not reached the journal was never confirmed, so losing the database now must lose nothing either.
        if (delay is not null && random.Next(2) == 0 && File.Exists(site.JournalOf()))
        {
            site.LoseDatabase();
            site.Run("rebuild").Expect(0);
        }

        var finish = site.Run(command);
        Assert.That(finish.ExitCode, command[0] == "run" ? Is.AnyOf(0, 1) : Is.Zero, finish.Error);
        Assert.That(site.Errors("--full"), Is.Empty);
        return (
            [.. site.Snapshot(), .. site.Query("SELECT FileID, FileName, Outcome, RowsCurrent, RowsSuperseded FROM Files"), .. Kept(site)],
            took,
            wasAtWork
        );
    }

    private static string[] Prepare(Site site, Work work)
    {
        if (work is Work.Intake or Work.BetweenCommitAndJournal)
        {
            return ["run", "--once"];
        }

        site.RunOnce().Expect(1);
        switch (work)
        {
            case Work.Rebuild:
                site.LoseDatabase();
                return ["rebuild"];
            case Work.Purge:
                return ["purge", site.Query($"SELECT FileID FROM HeldMeasurements WHERE DataStreamID = '{Secret}'")[0], "--yes"];
            default:
                site.Settings["Archive"] = new JsonObject { ["CompressAfter"] = "00:00:00" };
                return ["reconcile"];
        }
    }

    /// <summary>Holding the journal's lock stops the worker just after its next commit.</summary>
    private static bool KillBeforeTheJournal(Site site, Child victim)
    {
        using var held = site.Worker().Get<JournalFiles>().Lock(CancellationToken.None);
        bool IsAhead() => site.Query("SELECT ActID FROM store_Acts").Length > File.ReadLines(site.JournalOf()).Count();
        victim.Until(() => victim.HasExited || IsAhead());
        victim.Kill();
        return IsAhead();
    }

    private static IEnumerable<string> Kept(Site site)
    {
        site.Run("run", "--once").Expect(0);
        site.AssertBalanced();
        site.Disconnect();
        var holders = site.Files.Files("data")
            .Where(name => File.ReadAllText(site.Files.PathOf($"data/{name}")).Contains(Secret, StringComparison.Ordinal));
        return [.. site.Files.Files("data/archive").Select(Path.GetFileName), .. site.Inbox("AV"), $"holds the secret: {holders.Any()}"];
    }
}
