using Pnwsgd.Core.Reading;
using static Pnwsgd.Tests.Hsm.Ase;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

/// <summary>Recordings that need repair, in their messages.</summary>
public sealed class RepairTests
{
    private const string Combined = $"--- file type: CFG ---\n{Cfg}--- file type: DAT ASCII ---\n{Dat}";

    private static readonly ReadOptions Lenient = Parsed.Lenient with { Edition = 2 };
    private static readonly ReadOptions Strict = Lenient with { Strict = true };
    private static readonly ReadOptions EarlyAndStrict = Strict with { Edition = 1 };
    private static readonly string BinaryCfg = Cfg.Swap("ASCII", "BINARY");
    private static readonly byte[] Records = Binary("BINARY", (0, 10), (1000, -20), (2000, 30), (3000, 40));

    [TestCase("2,1A,1D", "2A,1A,1D")]
    [TestCase("type:", "type")]
    [TestCase("file type", "File Type")]
    [TestCase(Dat, Dat + "\0\0")]
    [TestCase(Dat, Dat + "3,2")]
    public void Strict_reading_refuses_what_is_otherwise_a_warning(string old, string bent)
    {
        var message = Carrying(("r.cff", Combined.Swap(old, bent).Bytes()));

        Assert.That(Parsed.Of(message, Lenient).Codes, Is.EqualTo(["comtrade-repaired"]));
        Assert.That(Parsed.Of(message, Lenient).Errors, Is.Empty);
        Assert.That(Parsed.Of(message, Strict).Errors.Single(), Does.Contain("Strict reading allows no repair"));
    }

    [Test]
    public void One_end_of_file_mark_after_text_is_stored_with_a_warning_even_by_strict_reading()
    {
        var parsed = Parsed.Of(Carrying(("r.cfg", $"{Cfg}\u001A".Bytes()), ("r.dat", $"{Dat}\u001A".Bytes())), Strict);

        Assert.That(parsed.Codes, Is.EqualTo(["comtrade-padding"]));
        Assert.That(parsed.Errors, Is.Empty);
        Assert.That(parsed.RowsOf("HsmBlocks").Single()[^1], Is.EqualTo($"{Dat}\u001A"));
    }

    [TestCase("file type", "File Type", Cfg)]
    [TestCase(Dat, Dat + "\u001A\u001A\0", Cfg)]
    [TestCase(Cfg, Cfg + "-- file type INF --\n", Cfg + "-- file type INF --\n")]
    public void A_file_of_an_early_edition_needs_no_repair_and_is_split_as_it_was(string old, string bent, string stored)
    {
        var parsed = Parsed.Of(Carrying(("r.cff", Combined.Swap(old, bent).Bytes())), EarlyAndStrict);

        Assert.That(parsed.Codes, Is.Empty);
        Assert.That(parsed.RowsOf("HsmConfigurations").Single()[^1], Is.EqualTo(stored));
    }

    [TestCase(1, "3", "12")]
    [TestCase(2, "2", "NULL")]
    public void A_record_of_zeros_counts_as_a_sample_only_in_an_early_edition(int edition, string samples, string sampleBytes)
    {
        var message = Carrying(("r.cfg", BinaryCfg.Bytes()), ("r.dat", [.. Records[..24], .. new byte[12]]));
        var parsed = Parsed.Of(message, Lenient with { Edition = edition });

        Assert.That(parsed.RowsOf("HsmBlocks").Single()[^4], Is.EqualTo(samples));
        Assert.That(parsed.RowsOf("HsmConfigurations").Single()[^2], Is.EqualTo(sampleBytes));
    }

    [Test]
    public void Binary_blocks_with_spare_bytes_load_in_either_order_and_are_exported([Values] bool isLastFirst)
    {
        using var site = new Site();
        var cfg = BinaryCfg.Swap("1000,2", "1000,4").Bytes();
        var first = Message("M1", Block("T1", 1, Compressed(Packer.Zip(("r.cfg", cfg), ("r.dat", [.. Records[..24], 0x1A])))));
        var last = Message("M2", Block("T2", 2, Compressed(Packer.Zip(("r.dat", [.. Records[24..], 7, 7])))));

        site.Load(isLastFirst ? last : first).Expect(0);
        if (!isLastFirst)
        {
            var refused = site.Run("load", "--strict", site.Keep(last.Replace(">M2<", ">M3<"))).Expect(1);
            Assert.That(refused.Output, Does.Contain("ends in spare bytes"));
        }

        Assert.That(
            site.Load(isLastFirst ? first : last).Expect(0).Codes,
            Does.Contain(isLastFirst ? "comtrade-padding" : "comtrade-repaired")
        );
        Assert.That(site.Query("SELECT Samples, DataBytes FROM pnwsgd.HsmRecordings"), Is.EqualTo(["4|51"]));
        Assert.That(site.Run("hsm", "export", "--format", "csv").Expect(0).Output, Does.EndWith("00.003000,21,1\n"));
        Assert.That(site.Run("hsm", "export", "--format", "html").Expect(0).Error, Does.Contain("2 spare bytes"));
    }

    private static TestFile Carrying(params (string Name, byte[] Bytes)[] entries) =>
        Message("M1", Continuous("T1", Compressed(Packer.Zip(entries))));
}
