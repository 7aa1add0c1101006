using System.Formats.Tar;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Core.Hsm.Comtrade.Archives;
using Pnwsgd.Core.Reading;
using static Pnwsgd.Tests.Hsm.Comtrade.Packer;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade.Archives;

public sealed class ArchiveTests
{
    private static readonly string[] Kinds = ["Zip", "Tar", "Rar4", "Rar5", "LZMA2", "LZMA", "PPMd", "BZip2", "Deflate", "BCJ"];
    private static readonly byte[] Records = Binary("BINARY", (0, 10), (1000, 0x0A0A));

    [TestCaseSource(nameof(Kinds))]
    public void Each_kind_of_archive_gives_the_bytes_that_were_packed_and_warns_only_if_declared_as_another(string kind)
    {
        var (archive, format) = Of(kind);
        var (right, wrong) = (new DiagnosticLog(), new DiagnosticLog());

        AssertHolds(ComtradeArchive.Unpack(archive, format, new Limits(), right, default), Cfg, Dat.Bytes());
        AssertHolds(ComtradeArchive.Unpack(archive, format == "Zip" ? "Rar" : "Zip", new Limits(), wrong, default), Cfg, Dat.Bytes());
        Assert.That(right.ToList(), Is.Empty);
        Assert.That(wrong.ToList().Single().Labelled(), Does.EndWith($"Declare it as \"{format}\". [comtrade-repaired]"));
    }

    [TestCaseSource(nameof(Kinds))]
    public void An_archive_that_is_cut_off_or_altered_is_refused_as_damaged(string kind)
    {
        var archive = Of(kind).Archive;
        var altered = archive.ToArray();
        altered[80] ^= 0x10;

        Assert.That(Refusal(() => Unpack(archive[..^12])), Does.StartWith("damaged-archive"));
        Assert.That(Refusal(() => Unpack(altered)), Does.StartWith("damaged-archive"));
    }

    [TestCaseSource(nameof(Kinds))]
    public void An_archive_past_a_limit_is_refused_naming_the_setting(string kind)
    {
        Assert.That(
            Refusal(() => Unpack(Of(kind).Archive, new Limits { PayloadBytes = Cfg.Length + Dat.Length - 1 })),
            Does.EndWith("Limits:PayloadBytes.")
        );
        Assert.That(Refusal(() => Unpack(Of(kind).Archive, new Limits { ArchiveEntries = 1 })), Does.EndWith("Limits:ArchiveEntries."));
    }

    [Test]
    public void What_a_header_only_declares_costs_no_memory()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        AssertHolds(Unpack(SevenZips.Of("LZMA").WithHeader("5D00100000", "5D00000070")), Cfg, Dat.Bytes());
        Assert.That(Refusal(() => Unpack(SevenZips.Of("LZMA").WithHeader("0C80A1", "0CF000000070"))), Does.EndWith("Limits:PayloadBytes."));
        Assert.That(
            Refusal(() => Unpack(SevenZips.Of("LZMA").WithHeader("00000502", "000005F000000070"))),
            Does.EndWith("Limits:ArchiveEntries.")
        );
        Assert.That(
            Refusal(() => Unpack(Rar5(dictionaryDoublings: 13))),
            Does.StartWith("limit-exceeded").And.Contain("dictionary of 1,073,741,824 bytes")
        );
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(16 << 20));
    }

    [Test]
    public void An_archive_that_cannot_be_opened_says_why()
    {
        var zip = Zip(Pair);
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 8] |= 1;

        Assert.That(
            new[] { zip, SevenZips.Of("AES"), Rar4(fileFlags: 4) }.Select(archive => Refusal(() => Unpack(archive))),
            Has.All.Match("^damaged-archive.* is encrypted")
        );
        Assert.That(Refusal(() => Unpack(Rar5(archiveFlags: 1))), Does.Contain("one volume of several"));
        Assert.That(Refusal(() => Unpack(Dat.Bytes())), Does.Contain("is no Zip, BZip2, 7Zip or Rar archive"));
    }

    [Test]
    public void Entries_are_found_by_their_extension_in_any_case_and_folder(
        [Values(TarEntryFormat.Pax, TarEntryFormat.Gnu)] TarEntryFormat format
    )
    {
        var path = $"faults/{new string('r', 120)}";
        (string, byte[])[] entries =
        [
            ($"{path}.DAT", Dat.Bytes()),
            ("__MACOSX/._r.cfg", [1]),
            ($"{path}.Cfg", Cfg.Bytes()),
            ("r.hdr", [7]),
            ("r.inf", [8]),
        ];

        foreach (var files in new[] { Unpack(Zip(entries)), Unpack(BZip2(Tar(format, entries))) })
        {
            AssertHolds(files, Cfg, Dat.Bytes());
            Assert.That(files.Header, Is.EqualTo([7]));
        }
    }

    [Test]
    public void A_combined_file_is_split_into_its_sections([Values] bool isBinary)
    {
        var (kind, data, end) = isBinary ? ($"BINARY: {Records.Length}", Records, "\r\n") : ("ASCII", Dat.Bytes(), "");
        byte[] cff =
        [
            .. $"--- file type: CFG ---\r\n{Cfg2013}--- file type: INF ---\r\n--- file type: HDR ---\r\nNotes\n--- file type: DAT {kind} ---\r\n".Bytes(),
            .. data,
            .. end.Bytes(),
        ];

        AssertHolds(Unpack(Zip(("r.cff", cff))), Cfg2013, data);
        AssertHolds(Unpack(BZip2(cff)), Cfg2013, data);
        Assert.That(Unpack(BZip2(cff)).Header, Is.EqualTo("Notes\n".Bytes()));
    }

    [Test]
    public void One_stream_is_split_where_its_configuration_ends([Values(1991, 1999, 2013)] int revision, [Values] bool isBinary)
    {
        var (cfg, data) = isBinary ? (CfgOf(revision).Swap("ASCII", "BINARY"), Records) : (CfgOf(revision), Dat.Bytes());

        AssertHolds(Unpack(BZip2([.. cfg.Bytes(), .. data])), cfg, data);
        AssertHolds(Unpack([.. BZip2(cfg.Bytes()), .. BZip2(data)]), cfg, data);
    }

    [Test]
    public void A_lone_file_that_is_no_configuration_is_data()
    {
        AssertHolds(Unpack(BZip2(Records)), null, Records);
        AssertHolds(Unpack(Zip(("block2.txt", Dat.Bytes()))), null, Dat.Bytes());
    }

    [TestCase("a.cfg a.dat b.dat", "more than one recording: \"a.dat\" and \"b.dat\"")]
    [TestCase("a.cff b.cfg", "more than one recording")]
    [TestCase("a.cfg a.txt", "\"a.txt\", which may be data")]
    [TestCase("a.cfg a.dat a.d01", "\"a.d01\", which may be data")]
    [TestCase("a.txt b.txt", "no COMTRADE recording")]
    [TestCase("", "no COMTRADE recording")]
    public void An_archive_that_does_not_hold_exactly_one_recording_is_refused(string names, string message)
    {
        var zip = Zip([.. names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => (name, Dat.Bytes()))]);

        Assert.That(Refusal(() => Unpack(zip)), Does.StartWith("bad-comtrade").And.Contain(message));
    }

    private static ComtradeFiles Unpack(byte[] archive, Limits limits = null) =>
        ComtradeArchive.Unpack(archive, "Zip", limits ?? new Limits(), new DiagnosticLog(), default);

    private static void AssertHolds(ComtradeFiles files, string cfg, byte[] data) =>
        Assert.That(new[] { files.Configuration, files.Data }, Is.EqualTo(new[] { cfg?.Bytes(), data }));
}
