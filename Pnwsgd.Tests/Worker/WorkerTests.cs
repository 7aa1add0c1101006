using System.Text.RegularExpressions;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Worker;

/// <summary>The real executable under hostile files, a full disk, a flood and edits to its schemas.</summary>
public sealed class WorkerTests
{
    private const string Units = "PNWSGDSchema-MeasurementUnitTypes.xsd";

    [Test]
    public void Each_hostile_file_is_refused_within_its_bounds_naming_the_cause_and_the_next_file_loads()
    {
        using var sshd = new Sshd().Start();
        using var site = new Site();
        site.AddSource("AV", sshd.Settings());
        var (xml, line) = (EveryField.Of("Measurement").Xml, new string('x', 100_000_000));
        var bomb = new TestFile(NameOf("Measurement"), new byte[300 << 20]);
        (Func<TestFile> Make, string Cause)[] hostile =
        [
            (() => Csv("Customer", ["C,,L,,"], utility: "FH"), "claims to be from FH"),
            (() => xml.Replace("?>", "?><!DOCTYPE x [<!ENTITY a \"aaaaaaaaaa\"><!ENTITY b \"&a;&a;&a;&a;&a;\">]>"), "has a DTD"),
            (() => Zip("bomb.zip", bomb), "Limits:ExpansionRatio"),
            (bomb.Gzipped, "Limits:ExpansionRatio"),
            (() => Zip("slip.zip", xml with { Name = $"../{xml.Name}" }), "leads out of the zip"),
            (() => new TestFile(NameOf("Measurement"), line), "Limits:RowLength"),
            (() => Measurements(1, line), "Limits:RowLength"),
            (() => xml.Replace("16777217.1", line), "Limits:RowLength"),
            (() => xml.Replace("kW·h", line), "Limits:RowLength"),
            (() => Xml("Measurement", string.Concat(Enumerable.Repeat("<a>", 10_000))), "Limits:XmlDepth"),
        ];
        using var worker = site.Start("run");

        foreach (var (i, (make, cause)) in hostile.Index())
        {
            site.Drop("AV", make());
            site.Drop("AV", Streams(i + 2, "S01"));
            worker.Until(() => site.Inbox("AV").Length == 0);

            Assert.That(
                site.Query("SELECT Diagnostics FROM pnwsgd.Files WHERE Outcome = 'quarantined' ORDER BY FileID DESC LIMIT 1").Single(),
                Does.Contain(cause)
            );
            Assert.That(site.Query("SELECT COUNT(*) FROM pnwsgd.Files GROUP BY Outcome"), Is.EqualTo([$"{i + 1}", $"{i + 1}"]));
        }

        Assert.That(worker.PeakBytes, Is.LessThan(256_000_000));
        worker.Terminate().Expect(0);
        site.AssertBalanced();
    }

    [Test]
    public void A_flooding_source_does_not_keep_another_waiting_for_its_end()
    {
        using var site = new Site();
        site.AddSource("AV");
        site.AddSource("FH");
        Enumerable
            .Range(0, 3000)
            .ToList()
            .ForEach(i =>
                site.Drop(
                    "AV",
                    Streams(1, $"S{i}x") with
                    {
                        Name = NameOf("DataStreamInformation").Replace(".", $"_{i}.", StringComparison.Ordinal),
                    }
                )
            );
        using var worker = site.Start("run");
        worker.WaitFor("loaded as file");

        site.Drop("FH", Csv("Customer", ["C,,L,,"], utility: "FH"));
        worker.WaitFor("FH: FH-Customer");

        worker.Terminate().Expect(0);
        Assert.That(site.Inbox("AV"), Is.Not.Empty);
    }

    [Test]
    public void A_running_worker_picks_up_a_new_term_and_survives_a_broken_edit()
    {
        using var site = new Site();
        site.AddSource("AV");
        site.CopySchemas();
        using var worker = site.Start("run");
        void Send(int day)
        {
            site.Drop("AV", Measurements(day, Hourly("S01", day, 1)).Replace("kWh", "therm"));
            worker.Until(() => site.Inbox("AV").Length == 0);
        }

        Send(1);
        site.EditSchema(Units, "</xs:restriction>", "<xs:enumeration value=\"therm\"/></xs:restriction>");
        Send(2);
        site.EditSchema(Units, "</xs:restriction>", "<oops");
        Send(3);

        Assert.That(worker.Terminate().Error, Does.Contain("the last good ones stay in use").And.Contain(Units));
        Assert.That(site.Query("SELECT FileID, Outcome FROM pnwsgd.Files"), Is.EqualTo(["1|quarantined", "2|loaded", "3|loaded"]));
    }

    [Test]
    public void A_full_disk_pauses_intake_and_leaves_the_inbox_alone([Values(0, 5_000_000)] int roomLeft)
    {
        using var site = new Site();
        site.AddSource("AV");
        var data = site.Files.Folder("data");
        if (Child.Run("mount", "-t", "tmpfs", "-o", "size=24m", "tmpfs", data).ExitCode != 0)
        {
            Assert.Ignore("Only root can mount the small disk that this test fills.");
        }

        try
        {
            site.Run("migrate").Expect(0);
            site.Files.Folder("data/logs");
            using var worker = site.Start("run");
            worker.WaitFor("Watching");

            // With some room the download fits and the database does not.
            var file = ManyMeasurements(50_000);
            Child.Run("sh", "-c", "cat /dev/zero > \"$0\"; truncate -s \"-$1\" \"$0\"", $"{data}/ballast", $"{roomLeft}");
            site.Drop("AV", file);
            worker.Until(() => Regex.IsMatch(worker.Log, "ERROR AV: .*(full|No space|disk I/O)"));
            Assert.That(site.Files.Files("AV"), Is.EqualTo([file.Name]));

            File.Delete($"{data}/ballast");
            worker.Until(() => site.Inbox("AV").Length == 0);
            worker.Terminate().Expect(0);
            Assert.That(site.Query("SELECT Outcome, RowsHeld FROM pnwsgd.Files"), Is.EqualTo(["loaded|50000"]));
            site.AssertBalanced();
        }
        finally
        {
            Child.Run("umount", "--lazy", data);
        }
    }
}
