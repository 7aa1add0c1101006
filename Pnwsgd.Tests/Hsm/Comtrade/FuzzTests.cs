using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Core.Hsm.Comtrade.Archives;
using Pnwsgd.Core.Reading;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

public sealed class FuzzTests
{
    private static readonly string[] Extremes =
    [
        "",
        "0",
        "-1",
        "1e308",
        "-1e308",
        "1e-308",
        "5e-324",
        "NaN",
        "99999",
        "999999999999",
        "1e11",
        "31/12/9999",
        "01/01/0001",
        "\n",
        "é",
    ];

    [Test]
    public void A_mutated_archive_is_refused_or_gives_the_data_that_was_packed(
        [Values("Zip", "Tar", "Rar4", "Rar5", "LZMA2", "LZMA", "PPMd", "BCJ")] string kind
    )
    {
        var (random, (archive, format)) = (new Random(1), Packer.Of(kind));
        for (var round = 0; round < 300; round++)
        {
            var mutated =
                format == "7Zip" && round % 2 == 0 ? archive.WithHeader(header => Mutated(header, random)) : Mutated(archive, random);
            try
            {
                var files = ComtradeArchive.Unpack(mutated, format, new Limits { PayloadBytes = 1 << 20 }, new DiagnosticLog(), default);
                Assert.That(files.Data, Is.Null.Or.EqualTo(Dat.Bytes()), Convert.ToHexString(mutated));
            }
            catch (RefusalException refusal)
            {
                Assert.That(refusal.Code.Name, Is.AnyOf("damaged-archive", "limit-exceeded", "bad-comtrade"));
            }
        }
    }

    [Test]
    public void A_mutated_recording_is_refused_or_can_be_exported([Values("ASCII", "BINARY", "FLOAT32")] string format)
    {
        var (random, exported) = (new Random(1), 0);
        for (var round = 0; round < 1500; round++)
        {
            var cfg = (round % 3 == 0 ? Cfg2013.Swap("1\n1000,2", "0\n0,2") : Cfg2013).Swap("ASCII", format);
            var dat =
                format == "ASCII"
                    ? WithExtreme(Dat + "3,2000,7,0\n", random).Bytes()
                    : Mutated(Binary(format, (0, 1), (1000, 2), (2000, 3)), random);
            try
            {
                var recording = Read(round % 4 == 0 ? Mutated(cfg.Bytes(), random) : WithExtreme(cfg, random).Bytes(), dat).Recording;
                ComtradeCsv.Write(recording, Stream.Null);
                Assert.That(ExportTests.Page(recording, DateTime.MaxValue), Does.Not.Match("( d| x| y)=\"[^\"]*(NaN|Infinity)"));
                exported++;
            }
            catch (RefusalException refusal)
            {
                Assert.That(refusal.Code, Is.EqualTo(ComtradeCodes.BadComtrade));
            }
        }

        Assert.That(exported, Is.GreaterThan(100));
    }

    private static string WithExtreme(string text, Random random)
    {
        var lines = text.Split('\n').Select(line => line.Split(',')).ToList();
        var fields = lines[random.Next(lines.Count)];
        fields[random.Next(fields.Length)] = Extremes[random.Next(Extremes.Length)];
        return string.Join('\n', lines.Select(line => string.Join(',', line)));
    }

    private static byte[] Mutated(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length);
        return random.Next(8) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], (byte)random.Next(256), .. bytes[at..]],
            _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
        };
    }
}
