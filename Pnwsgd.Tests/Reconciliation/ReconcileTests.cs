using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Worker;
using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reconciliation;

public sealed class ReconcileTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void A_clean_month_gives_no_finding()
    {
        Site.Load(Files()).Expect(0);

        Assert.That(Reconcile(), Is.Empty);
        Assert.That(
            Site.Run("reconcile", "--full").Expect(0).Output,
            Does.StartWith("The books match what was sent, and nothing is open.\nReport: ")
        );
    }

    [Test]
    public void Each_fault_in_the_data_is_found_once_and_closes_when_it_is_mended()
    {
        Site.Load(
                Files(
                    (meter, hour, row) =>
                        (meter, hour) switch
                        {
                            ("S01", >= 45 and < 75) => null,
                            ("S02", >= 600) => null,
                            ("S03", >= 100 and < 103) => row.Replace("kWh", "Hz", StringComparison.Ordinal),
                            ("S04", >= 500) => Hourly(meter, hour, Load(hour) * 1000).Replace("kWh", "Wh", StringComparison.Ordinal),
                            ("S05", 200 or 201) => row.Replace("PT1H", "PT1M", StringComparison.Ordinal),
                            ("S06", 300) => Hourly(meter, hour, 50),
                            ("S07", >= 110 and < 140) => Hourly(meter, hour, 1.25),
                            ("S08", 400 or 401) => Hourly(meter, hour, "").Replace("Actual", "Missed", StringComparison.Ordinal),
                            _ => row,
                        }
                )
            )
            .Expect(0);
        var overlap = Site.Load(Measurements(2, $"S09,{At(10)},{At(12)},PT2H,1.5,kWh,Actual Reading")).FileId;
        var leave = Site.Load(Csv("MembershipEvent", [$"S03,AV-01-1.4,Leave,CM,Equipment failed,{At(30)}"], day: 2)).FileId;
        Site.Load(
                Measurements(3, Hourly("NEW", 5, 1), Hourly("NEW", 6, 2)),
                Csv(
                    "DeviceInformation",
                    [Device("S10", At(700)), Device("S11").Replace("L-S11", "L-NOWHERE", StringComparison.Ordinal)],
                    day: 2
                ),
                Csv("Customer", [$"C-NEXT,,L-S01,{At(24)},{At(48)}"], day: 2),
                Csv("MembershipConfig", ["S04,,AV-01-1.4,CM,", $"S00,,AV-01-1.4,EM,{At(200)}"], day: 2),
                Csv("MembershipEvent", [$"S00,AV-01-1.4,Enter,CM,Change in test case,{At(150)}"], day: 3)
            )
            .Expect(0);

        string[] expected =
        [
            $"gap|S01|{At(45)}|{At(75)}",
            $"silent-stream|S02|{At(600)}|{At(Hours)}",
            $"unit-mismatch|S03|{At(100)}|{At(103)}",
            $"unit-change|S04|{At(500)}|{At(501)}",
            $"duration-mismatch|S05|{At(200)}|{At(202)}",
            $"spike|S06|{At(300)}|{At(301)}",
            $"flat-line|S07|{At(110)}|{At(140)}",
            $"missed-readings|S08|{At(400)}|{At(402)}",
            $"overlap|S09|{At(10)}|{At(12)}",
            $"outside-service-period|S10|{At(700)}|{At(Hours)}",
            $"held-rows|NEW|{At(5)}|{At(7)}",
            "unknown-reference|L-NOWHERE||",
            $"customer-overlap|L-S01|{At(24)}|{At(48)}",
            $"membership-conflict|S03|{At(30)}|{At(30)}",
            $"membership-conflict|S00|{At(200)}|{At(200)}",
            "membership-conflict|S04|2011-01-01T00:00:00Z|2011-01-01T00:00:00Z",
        ];
        Assert.That(Reconcile(), Is.EquivalentTo(expected));
        var stored = Site.View("Findings");
        Assert.That(Reconcile(), Is.EquivalentTo(expected));
        Assert.That(Reconcile("--full"), Is.EquivalentTo(expected));
        Assert.That(Site.View("Findings"), Is.EqualTo(stored), "a second run repeats nothing");
        Assert.That((int)Site.Run("status", "--json").Line["openFindings"], Is.EqualTo(expected.Length));

        Array.ForEach([overlap, leave], id => Site.Run("withdraw", id.ToString(CultureInfo.InvariantCulture)).Expect(0));
        Site.Load(
                Files()[^1] with
                {
                    Name = NameOf("Measurement", day: 9),
                },
                Streams(9, "NEW").Replace("Count", "Transactive"),
                Csv("DeviceInformation", [Device("S10"), Device("S11")], day: 9),
                Csv("Customer", [$"C-S01,,L-S01,2011-06-01T00:00:00Z,{At(24)}"], day: 9),
                Csv("MembershipConfig", ["S04,,AV-01-1.4,EM,", $"S00,,AV-01-1.4,CM,{At(200)}"], day: 9)
            )
            .Expect(0);

        Assert.That(Reconcile(), Is.Empty);
        Assert.That(
            Site.Query("SELECT IsOpen, COUNT(ClosedDateTime) FROM pnwsgd.Findings GROUP BY IsOpen"),
            Is.EqualTo([$"0|{expected.Length}"])
        );
    }

    [Test]
    public void A_changed_definition_or_retirement_is_judged_over_days_that_no_new_file_touches()
    {
        Site.Load(Files((meter, hour, row) => meter == "S01" && hour is >= 300 and < 400 ? null : row)).Expect(0);
        Assert.That(Reconcile(), Is.EqualTo([$"gap|S01|{At(300)}|{At(400)}"]));

        Site.Load(
                Csv("DataStreamInformation", [Definition("S02", "Frequency")], day: 2),
                Csv("DeviceEvent", [$"D-S01,{At(300)},Device condition has changed,Retired"]),
                Csv("DeviceInformation", [$"D-NEXT,Electric meter,,,,,{At(390)},,L-S01,,S01"], day: 2)
            )
            .Expect(0);

        Assert.That(Reconcile(), Is.EquivalentTo([$"gap|S01|{At(390)}|{At(400)}", $"unit-mismatch|S02|{At(0)}|{At(Hours)}"]));
    }

    [Test]
    public void A_nights_run_reads_only_the_days_of_new_files()
    {
        Site.Load(Files()).Expect(0);
        Reconcile();

        Site.Load(Measurements(2, Hourly("S01", 30, 1.4))).Expect(0);

        Assert.That(ReadingsChecked(), Is.EqualTo((13 * 24) + 4), "one day of thirteen hourly streams and one of samples");
        Assert.That(ReadingsChecked(), Is.Zero);
    }

    [Test]
    public void A_range_checks_its_days_and_leaves_the_rest_for_the_next_run()
    {
        Site.Load(Files((meter, hour, row) => meter == "S01" && hour is 30 or 300 ? null : row)).Expect(0);

        Assert.That(Reconcile("--from", "2012-01-02", "--to", "2012-01-02"), Is.EqualTo([$"gap|S01|{At(30)}|{At(31)}"]));
        Assert.That(Reconcile(), Is.EqualTo([$"gap|S01|{At(30)}|{At(31)}", $"gap|S01|{At(300)}|{At(301)}"]));
    }

    [Test]
    public void A_row_deleted_by_hand_and_an_altered_original_are_errors_until_they_are_put_right()
    {
        var files = Files();
        var id = (long)Site.Load(files).Lines[^1]["fileId"];
        Site.Settings["Reconciliation"] = new JsonObject { ["AuditPercent"] = 0 };
        Reconcile();
        var original = Site.Files.PathOf(
            $"data/archive/{Site.Files.Files("data/archive").Single(path => path.EndsWith(files[0].Name, StringComparison.Ordinal))}"
        );
        Site.Execute(
            "DELETE FROM pnwsgd_store.Measurements WHERE Value = 1.6 AND StreamKey IN (SELECT StreamKey FROM pnwsgd_store.StreamNames WHERE DataStreamID = 'ONCE')"
        );
        File.WriteAllBytes(original, [.. files[0].Bytes[..^1], (byte)' ']);

        Assert.That(Reconcile(), Is.Empty, "no audit of older files was asked for");
        var found = Site.Run("reconcile", "--full", "--json").Expect(1).Lines;

        Assert.That(
            found.Select(f => $"{f["check"]}|{f["severity"]}|{f["subject"]}"),
            Is.EquivalentTo([$"ledger-balance|error|{files[^1].Name}", $"archive-integrity|error|{files[0].Name}"])
        );

        File.WriteAllBytes(original, files[0].Bytes);
        Site.Run("withdraw", id.ToString(CultureInfo.InvariantCulture)).Expect(0);
        Site.Load(files[^1]).Expect(0);
        Assert.That(Reconcile(), Is.Empty);
    }

    [Test]
    public void The_rolling_audit_comes_round_to_every_file()
    {
        Site.Load([.. Enumerable.Range(1, 4).Select(day => Streams(day, "S01"))]).Expect(0);
        Site.Settings["Reconciliation"] = new JsonObject { ["AuditPercent"] = 50 };
        Reconcile();
        var moved = Site.Files.PathOf("moved");
        Directory.Move(Site.Files.PathOf("data/archive"), moved);

        var open = Enumerable.Range(0, 2).Select(_ => Site.Run("reconcile", "--json").Expect(1).Lines.Count).ToList();

        Directory.Move(moved, Site.Files.PathOf("data/archive"));
        Assert.That(open, Is.EqualTo([2, 4]));
    }

    [Test]
    public void Faults_of_intake_are_found_once_and_close_when_they_are_mended()
    {
        using var sshd = new Sshd().Start();
        Site.AddSource("AV", sshd.Settings());
        var (stalled, whole, bad) = (Streams(1, "S01"), Streams(1, "S01", "S02"), Streams(2, "x"));
        Site.Drop("AV", stalled);
        Site.Drop("AV", bad);
        Site.RunOnce().Expect(1);
        Site.Run("quarantine", "discard", $"{Site.Load(Csv("Customer", ["C,,L,,"], utility: "ZZ")).Expect(1).FileId}");
        Site.Files.Write($"AV/processed/{whole.Name}", whole.Bytes);
        File.SetLastWriteTimeUtc(Site.Files.Write("AV/abandoned.csv.filepart", "x"), DateTime.UnixEpoch);
        string[] InDays(int days)
        {
            var reconciler = Site.Worker(new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(days))).Get<Reconciler>();
            using var session = Site.OpenStore();
            return [.. reconciler.Run(session, new ReconcileRequest()).Findings.Select(f => $"{f.Check}|{f.Utility}|{f.Subject}")];
        }

        string[] expected =
        [
            $"grown-after-intake|AV|{whole.Name}",
            $"aging-quarantine|AV|{bad.Name}",
            "silent-utility|AV|AV",
            "stuck-in-inbox|AV|abandoned.csv.filepart",
        ];
        Assert.That(InDays(4), Is.EqualTo(expected));
        Assert.That(InDays(5), Is.EqualTo(expected));

        File.Delete(Site.Files.PathOf("AV/abandoned.csv.filepart"));
        Site.Drop("AV", Streams(2, "S03"));
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded", "loaded"]));

        Assert.That(Site.Count("DataStreams"), Is.EqualTo(3), "the grown file was taken again");
        Assert.That(Reconcile(), Is.Empty);
        Assert.That(InDays(4), Is.EqualTo(["silent-utility|AV|AV"]), "the refused file counts as mended");
    }

    [Test]
    public void The_schedule_follows_daylight_saving_runs_once_among_workers_and_catches_up_once()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2024, 3, 9, 12, 0, 0, TimeSpan.Zero));
        var workers = new[] { Site.Worker(clock).Hosted<NightlyRun>(), Site.Worker(clock).Hosted<NightlyRun>() };
        string[] Ask(string now)
        {
            clock.SetUtcNow(DateTimeOffset.Parse(now, CultureInfo.InvariantCulture));
            var next = workers.Select(worker => worker.RunIfDue(CancellationToken.None)?.ToString("s")).Distinct().Single();
            return
            [
                next,
                .. Site
                    .Files.Files("data/reports")
                    .Where(name => name.EndsWith(".html", StringComparison.Ordinal))
                    .Select(name => name[15..28]),
            ];
        }

        // On the tenth there is no two o'clock in Los Angeles.
        Assert.That(Ask("2024-03-10T09:59:59Z"), Is.EqualTo(["2024-03-10T10:00:00"]));
        Assert.That(Ask("2024-03-10T10:00:00Z"), Is.EqualTo(["2024-03-11T09:00:00", "20240310T1000"]));
        Assert.That(Ask("2024-03-10T10:05:00Z"), Is.EqualTo(["2024-03-11T09:00:00", "20240310T1000"]));
        Assert.That(Ask("2024-11-02T20:00:00Z"), Is.EqualTo(["2024-11-03T10:00:00", "20240310T1000", "20241102T2000"]));
    }

    private long ReadingsChecked()
    {
        using var session = Site.OpenStore();
        return Site.Worker().Get<Reconciler>().Run(session, new ReconcileRequest()).ReadingsChecked;
    }

    private string[] Reconcile(params string[] options) =>
        [
            .. Site.Run(["reconcile", "--json", .. options])
                .Expect(0)
                .Lines.Select(f => $"{f["check"]}|{f["subject"]}|{f["from"]}|{f["to"]}"),
        ];
}
