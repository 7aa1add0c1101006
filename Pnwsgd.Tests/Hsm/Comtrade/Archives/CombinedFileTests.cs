using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Core.Hsm.Comtrade.Archives;
using Pnwsgd.Core.Reading;
using static Pnwsgd.Tests.Hsm.Comtrade.Packer;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade.Archives;

public sealed class CombinedFileTests
{
    private static readonly string BinaryCfg = Cfg2013.Swap("ASCII", "BINARY");
    private static readonly byte[] Records = Binary("BINARY", (0, 10), (1000, -20));

    [Test]
    public void A_marker_in_another_form_starts_its_section_with_a_warning(
        [Values("--- file type  # ---\r\n", "-- File Type: # --\n", "---FILE TYPE:#---\r", "---- filetype :\t# \n")] string form,
        [Values("r.cff", "r")] string name,
        [Values("dat", "DAT BINARY 24", "DAT: binary:24")] string data
    )
    {
        var (files, warnings) = Unpack(
            name,
            [.. $"{form.Swap("#", "CFG")}{BinaryCfg}{form.Swap("#", "hdr")}Notes\n{form.Swap("#", data)}".Bytes(), .. Records]
        );

        Assert.That(new[] { files.Configuration, files.Header, files.Data }, Is.EqualTo([BinaryCfg.Bytes(), "Notes\n".Bytes(), Records]));
        Assert.That(warnings.Single(), Does.Contain("is read as the start of the CFG section"));
    }

    [TestCase("24", 0)]
    [TestCase("0", 1)]
    [TestCase("23", 1)]
    [TestCase("4000", 1)]
    public void A_wrong_count_of_bytes_gets_a_warning_if_all_samples_are_there(string count, int warningCount)
    {
        var (files, warnings) = Unpack("r.cff", Combined(count, Records));

        Assert.That(files.Data, Is.EqualTo(Records));
        Assert.That(warnings, Has.Count.EqualTo(warningCount).And.All.Contain("but holds 24, and the count is ignored"));
    }

    [Test]
    public void A_file_with_fewer_bytes_than_counted_and_fewer_samples_than_declared_is_refused() =>
        Assert.That(Refusal(() => Unpack("r.cff", Combined("24", Records[..12]))), Does.EndWith("but holds 12. Send all of it."));

    [Test]
    public void An_end_of_file_mark_after_the_counted_bytes_stays_with_the_data() =>
        Assert.That(Unpack("r.cff", Combined("24", [.. Records, 0x1A])).Files.Data, Is.EqualTo(Records.Append((byte)0x1A)));

    [TestCase("2,1A,1D", "\u001A\u001A")]
    [TestCase("2A,1A,1D", "")]
    public void One_stream_is_split_after_a_configuration_with_a_lettered_total_or_end_of_file_marks(string counts, string marks)
    {
        var cfg = (BinaryCfg.Swap("2,1A,1D", counts) + marks).Bytes();
        var files = Unpack("r", [.. cfg, .. Records]).Files;

        Assert.That(new[] { files.Configuration, files.Data }, Is.EqualTo([cfg, Records]));
    }

    private static byte[] Combined(string count, byte[] data) =>
        [.. $"--- file type: CFG ---\n{BinaryCfg}--- file type: DAT BINARY: {count} ---\n".Bytes(), .. data];

    private static (ComtradeFiles Files, List<string> Warnings) Unpack(string name, byte[] bytes)
    {
        var log = new DiagnosticLog();
        var files = ComtradeArchive.Unpack(Zip((name, bytes)), "Zip", new Limits(), log, default);
        return (files, [.. log.ToList().Select(warning => warning.Message)]);
    }
}
