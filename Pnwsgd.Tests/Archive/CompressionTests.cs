using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Reconciliation;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Archive;

public sealed class CompressionTests
{
    private static readonly TestFile Readings = ManyMeasurements(2000, day: 2);
    private static readonly TestFile Refused = Measurements(3, Hourly("S001", 99, 1)).Replace("kWh", "therm");

    [Test]
    public void Only_originals_that_are_old_enough_and_not_packed_are_compressed_and_only_if_that_is_set()
    {
        using var site = new Site();
        site.Load(Readings, Streams(1, "S001").Gzipped(), Zip("day.dat", Streams(4, "S002"))).Expect(0);
        var plain = site.Files.Files("data/archive");
        string[] After(int days)
        {
            using var session = site.OpenStore();
            site.Worker(new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(days))).Get<Reconciler>().Run(session, new ReconcileRequest());
            return [.. site.Files.Files("data/archive").Except(plain)];
        }

        Assert.That(After(400), Is.Empty);
        site.Settings["Archive"] = new JsonObject { ["CompressAfter"] = "30.00:00:00" };
        Assert.That(After(29), Is.Empty);
        Assert.That(After(31), Has.Length.EqualTo(1).And.All.EndsWith($"{Readings.Name}.gz"));

        Child.Run("gunzip", $"{site.OriginalOf(1)}.gz").Expect(0);
        Assert.That(File.ReadAllBytes(site.OriginalOf(1)), Is.EqualTo(Readings.Bytes));
    }

    [Test]
    public void Every_command_reads_a_compressed_original()
    {
        using var site = Compressed();
        Assert.That(site.Files.Files("data/archive"), Has.Length.EqualTo(2).And.All.EndsWith(".gz"));
        site.EditSchema("PNWSGDSchema-MeasurementUnitTypes.xsd", "</xs:restriction>", "<xs:enumeration value=\"therm\"/></xs:restriction>");

        Assert.That(site.Run("quarantine", "retry", "2", "--json").Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(site.Run("reload", "1").Expect(0).Output, Does.Contain("No row changed."));
        Assert.That(site.Run("load", "--json", $"{site.OriginalOf(1)}.gz").Outcomes, Is.EqualTo(["duplicate"]));
        var views = site.EveryView();
        site.LoseDatabase();
        site.Run("rebuild").Expect(0);
        Assert.That(site.EveryView(), Is.EqualTo(views));
        site.Run("purge", "2", "--yes").Expect(0);
        Assert.That(site.Errors("--full"), Is.Empty);
        site.AssertBalanced();
    }

    [Test]
    public void A_compressed_original_that_is_damaged_is_an_error([Values(5, 200)] int cut)
    {
        using var site = Compressed();
        var path = $"{site.OriginalOf(1)}.gz";
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^cut]);

        Assert.That(site.Errors(), Is.EqualTo([$"archive-integrity {Readings.Name}"]));
    }

    [Test]
    public void An_original_that_is_not_what_came_stays_as_it_is()
    {
        using var site = new Site();
        site.Load(Readings).Expect(0);
        File.AppendAllText(site.OriginalOf(1), "x");
        site.Settings["Archive"] = new JsonObject { ["CompressAfter"] = "00:00:00" };

        Assert.That(site.Run("reconcile").Expect(1).Error, Does.Contain("was not compressed"));
        Assert.That(site.Files.Files("data/archive"), Has.Length.EqualTo(1).And.All.EndsWith(".csv"));
    }

    private static Site Compressed()
    {
        var site = new Site();
        site.CopySchemas();
        site.Settings["Archive"] = new JsonObject { ["CompressAfter"] = "00:00:00" };
        site.Load(Readings, Refused).Expect(1);
        Assert.That(site.Run("reconcile").Expect(0).Error, Does.Contain("Compressed 2 originals"));
        return site;
    }
}
