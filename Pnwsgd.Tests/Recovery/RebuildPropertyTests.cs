using System.Text.Json.Nodes;
using Pnwsgd.Tests.Hsm;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Recovery;

public sealed class RebuildPropertyTests(StoreKind store) : StoreContract(store)
{
    private const int Kinds = 11;
    private const string Configuration = "S,D,1999\n1,1A,0D\n1,Ia,,,A,1,0,0,-9,9,1,1,P\n50\n1\n1000,2\n01/02/2026,10:00:00.000000\n01/02/2026,10:00:00.001000\nASCII\n1\n";

    private static IEnumerable<int> Seeds =>
        Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("PNWSGD_TEST_SEEDS"), out var seeds) ? seeds : 3);

    [Test]
    public void After_any_history_a_rebuild_from_nothing_or_from_a_backup_gives_the_same_views([ValueSource(nameof(Seeds))] int seed)
    {
        const int Steps = 45;
        var (random, sent, backup) = (new Random(seed), new List<TestFile>(), (string)null);
        var source = Site.AddSource("all");
        source["Utilities"] = new JsonArray("AV", "GRID");
        Site.CopySchemas();
        Site.Run("migrate").Expect(0);
        var (backupStep, termStep) = (random.Next(5, Steps - 5), random.Next(Steps / 3, Steps / 2));
        for (var step = 0; step < Steps; step++)
        {
            backup = step == backupStep ? Site.BackUpDatabase() : backup;
            if (step == termStep)
            {
                Site.EditSchema(
                    "PNWSGDSchema-MeasurementUnitTypes.xsd",
                    "</xs:restriction>",
                    "<xs:enumeration value=\"therm\"/></xs:restriction>"
                );
            }

            source["DateOrder"] = random.Next(2) == 0 ? "DayFirst" : "MonthFirst";
            Site.Settings["Archive"] = new JsonObject { ["CompressAfter"] = random.Next(3) == 0 ? "00:00:00" : null };
            Play(random, sent, step);
        }

        var views = Site.EveryView();
        Assert.That(Site.Query("SELECT DISTINCT Outcome FROM pnwsgd.Files"), Has.Length.AtLeast(4));
        Assert.That(Site.Errors("--full"), Is.Empty);
        source["DateOrder"] = null;

        foreach (var (befall, command) in new (Action, string)[]
        {
            (() => { }, "rebuild"),
            (() => Site.RestoreDatabase(backup), seed % 2 == 0 ? "rebuild" : "reconcile"),
            (Site.LoseDatabase, "rebuild"),
        })
        {
            befall();
            Site.Run(command).Expect(0);
            Assert.That(Site.EveryView(), Is.EqualTo(views));
            Assert.That(Site.Errors("--full"), Is.Empty);
            Site.AssertBalanced();
        }
    }

    [Test]
    public void The_histories_are_made_of_files_of_every_format_that_load()
    {
        Site.AddSource("all")["DateOrder"] = "DayFirst";
        Site.Settings["Sources"]["all"]["Utilities"] = "AV,GRID";
        var random = new Random(0);

        var files = Enumerable.Range(0, Kinds).Select(kind => Site.Keep(FileOf(kind, random, kind)));
        var outcomes = Site.Run(["load", "--json", "--source", "all", .. files]).Outcomes;

        Assert.That(Enumerable.Range(0, Kinds).Where(kind => kind != 9 && outcomes[kind] != "loaded"), Is.EqualTo([3, 10]));
    }

    private static TestFile AnyFile(Random random, int step) => FileOf(random.Next(Kinds), random, step);

    /// <summary>Kind 3 needs a new term, kind 9 may not fit its recording, and kind 10 is always refused.</summary>
    private static TestFile FileOf(int kind, Random random, int step)
    {
        var (day, value, stream) = (random.Next(1, 4), random.Next(100), $"S0{random.Next(3)}");
        string[] Readings() =>
            [.. Enumerable.Range(0, 4).Select(_ => Hourly($"S0{random.Next(3)}", random.Next(23, 26), random.Next(100)))];
        var (message, transaction) = ($"M{step}", $"T{random.Next(12)}");
        return kind switch
        {
            0 => Streams(day, stream, $"S0{random.Next(3)}"),
            1 or 2 => Measurements(day, Readings()),
            3 => Measurements(day, Readings()).Replace("kWh", "therm"),
            4 => Measurements(day, $"{stream},01/02/2012 00:00,01/02/2012 01:00,PT1H,{value},kWh,Actual Reading"),
            5 => Csv("DeviceInformation", [$"D0{random.Next(2)},Gas meter,M{value},,,,,,L01,,{stream}"], day),
            6 => Backups.FeedOf(day, value, random.Next(3), 3 + random.Next(3)),
            7 => Ase.Message(message, Ase.RollCall(transaction), Ase.Inventory($"I{step}", random.Next(1, 3))),
            8 => Ase.Message(message, Ase.Block($"B{step}", 1, Ase.ComtradeText(Configuration, $"1,0,{value % 9}\n"))),
            9 => Ase.Message(
                message,
                Ase.Block($"B{step}", 2, Ase.ComtradeText(null, random.Next(2) == 0 ? "2,1000,5\n" : "2,1000,5,6,7\n"))
            ),
            _ => Measurements(day, "not,a,reading"),
        };
    }

    private void Play(Random random, List<TestFile> sent, int step)
    {
        void OnAny(string outcomes, params string[] command)
        {
            if (Site.Query($"SELECT FileID FROM pnwsgd.Files WHERE Outcome IN ({outcomes})") is [_, ..] ids)
            {
                var outcome = Site.Run([.. command, ids[random.Next(ids.Length)]]);
                Assert.That(outcome.ExitCode, command[^1] == "retry" ? Is.AnyOf(0, 1) : Is.Zero, outcome.Error);
            }
        }

        void Send(TestFile file)
        {
            sent.Add(file);
            Site.Drop("all", file);
            var outcome = Site.RunOnce();
            Assert.That(outcome.ExitCode, Is.AnyOf(0, 1), outcome.Error);
        }

        switch (random.Next(step < 4 ? 8 : 17))
        {
            case < 6:
                Send(AnyFile(random, step));
                break;
            case 6:
                Send(AnyFile(random, step).Gzipped());
                break;
            case 7:
                Send(Zip($"AV-{random.Next(2)}.zip", [.. Enumerable.Range(0, 3).Select(_ => AnyFile(random, step))]));
                break;
            case 8 or 9:
                Send(sent[random.Next(sent.Count)]);
                break;
            case 10:
                OnAny("'loaded'", "withdraw");
                break;
            case 11:
                OnAny("'quarantined'", "quarantine", "retry");
                break;
            case 12:
                OnAny("'quarantined'", "quarantine", "discard");
                break;
            case 13:
                OnAny("'loaded'", "reload");
                break;
            case 14 or 15:
                OnAny("'loaded', 'withdrawn', 'quarantined', 'duplicate'", "purge", "--yes");
                break;
            default:
                Assert.That(Site.Errors(), Is.Empty);
                break;
        }
    }
}
