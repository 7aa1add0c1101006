using Pnwsgd.Core.Reading;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reading;

public sealed class PackingTests
{
    private static readonly TestFile Plain = ManyMeasurements(2000);

    private static IEnumerable<TestCaseData> PastALimit =>
        [
            Case("FileBytes", Plain, new Limits { FileBytes = 1000 }),
            Case("FileBytes", Plain.Gzipped(), new Limits { FileBytes = 100_000 }),
            Case("FileBytes", Zip("a.zip", Plain), new Limits { FileBytes = 100_000 }),
            Case("ExpansionRatio", Plain.Gzipped(), new Limits { ExpansionThresholdBytes = 1000, ExpansionRatio = 2 }),
            Case("ExpansionRatio", Zip("a.zip", Plain), new Limits { ExpansionThresholdBytes = 1000, ExpansionRatio = 2 }),
            Case("ExpansionRatio", Zip("a.zip", Plain, Plain, Plain), new Limits { ExpansionThresholdBytes = 200_000, ExpansionRatio = 2 }),
            Case("ArchiveEntries", Zip("a.zip", Plain, Plain), new Limits { ArchiveEntries = 1 }),
            Case("RowLength", Plain.Replace(",1999,", $",{new string('0', 2000)},"), new Limits { RowLength = 1000 }),
            Case(
                "RowLength",
                EveryField.Of("Measurement").Xml.Replace(">16777217.1", $">{new string('0', 2000)}"),
                new Limits { RowLength = 1000 }
            ),
            Case("XmlDepth", EveryField.Of("Measurement").Xml, new Limits { XmlDepth = 3 }),
        ];

    [TestCaseSource(nameof(PastALimit))]
    public void A_file_past_a_limit_is_refused_naming_the_setting_and_loads_under_a_higher_one(string setting, TestFile file, object limits)
    {
        Assert.That(
            Parsed.Of(file, Parsed.Lenient with { Limits = (Limits)limits }).Errors.Single(),
            Does.EndWith($"raise the setting Limits:{setting}.")
        );
        Assert.That(Parsed.Of(file).Errors, Is.Empty);
    }

    [Test]
    public void A_packed_file_gives_the_rows_of_the_plain_one()
    {
        var asMacOsPacksIt = Zip(
            "day.zip",
            new TestFile("day/", ""),
            Plain with
            {
                Name = $"day/{Plain.Name}",
            },
            new TestFile($"__MACOSX/day/._{Plain.Name}", "x"),
            new TestFile("Thumbs.db", "x")
        );

        Assert.That(Parsed.Of(Plain.Gzipped()).Column(4), Is.EqualTo(Parsed.Of(Plain).Column(4)));
        Assert.That(Parsed.Of(asMacOsPacksIt).Column(4), Is.EqualTo(Parsed.Of(Plain).Column(4)));
    }

    [Test]
    public void An_archive_that_is_cut_off_or_altered_is_refused([Values(4, 8, 1000)] int missing)
    {
        var (gzip, zip) = (Plain.Gzipped(), Zip("a.zip", Plain));
        var wrongChecksum = zip.Bytes.ToArray();
        wrongChecksum[zip.Bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 16] ^= 1;

        foreach (
            var file in new[]
            {
                gzip with
                {
                    Bytes = gzip.Bytes[..^missing],
                },
                zip with
                {
                    Bytes = zip.Bytes[..^missing],
                },
                zip with
                {
                    Bytes = wrongChecksum,
                },
                Plain with
                {
                    Name = "a.zip",
                },
            }
        )
        {
            Assert.That(Parsed.Of(file).Codes, Does.Contain("damaged-archive"), file.Name);
        }
    }

    [TestCase("../")]
    [TestCase("a/../../")]
    [TestCase("..\\")]
    [TestCase("/")]
    [TestCase("C:\\")]
    public void An_entry_whose_path_leads_out_of_the_zip_is_refused(string path) =>
        Assert.That(Parsed.Of(Zip("a.zip", Plain with { Name = path + Plain.Name })).Codes, Is.EqualTo(["unsafe-entry"]));

    [Test]
    public void An_archive_inside_an_archive_is_refused()
    {
        foreach (var file in new[] { Zip("a.zip", Plain.Gzipped()), Zip("a.zip", Zip("b.zip", Plain)), Plain.Gzipped().Gzipped() })
        {
            Assert.That(Parsed.Of(file).Errors.Single(), Does.StartWith("The file is an archive inside an archive."));
        }
    }

    [Test]
    public void Xml_of_ever_new_names_is_refused_before_they_fill_the_memory() =>
        Assert.That(
            Parsed.Of(Xml("Measurement", string.Concat(Enumerable.Range(0, 20_000).Select(i => $"<n{i}/>")))).Errors,
            Has.Some.Contains("different names")
        );

    private static TestCaseData Case(string setting, TestFile file, Limits limits) =>
        new TestCaseData(setting, file, limits).SetArgDisplayNames(setting, $"{Path.GetExtension(file.Name)} of {file.Bytes.Length}");
}
