using System.Text;
using System.Xml.Linq;
using CsCheck;

namespace Pnwsgd.Tests.Reading;

public sealed class DamagePropertyTests
{
    /// <summary>The rules that a schema cannot state, so that xmllint passes what the loader refuses. docs/formats.md lists them.</summary>
    private static readonly string[] ProseRules =
    [
        "is before",
        "another utility's test case",
        "must give it",
        "is infinite or too large",
        "is not an offset in hours",
        "The name says",
        "in the future",
        "is not supported",
        "was trimmed",
        "ID: the value is missing",
        "\"-PT5M\" is not a duration",
        "is a spreadsheet's error",
    ];

    private static readonly string[] Values =
    [
        "",
        "x",
        "ab",
        "abc",
        " abc ",
        "0",
        "1",
        "-1.5",
        "+1e3",
        "1,5",
        "1e999",
        "INF",
        "NaN",
        "nan",
        "true",
        "TRUE",
        "n/a",
        "#N/A",
        "2.0",
        "3.1",
        "2.",
        "−1",
        "2012-01-01",
        "2012-01-01T00:00:00",
        "2012-01-01 00:00:00Z",
        "2012-02-30T00:00:00Z",
        "2011-12-31T24:00:00Z",
        "2011-12-31T24:00:01Z",
        "2012-01-01T00:00:00+14:00",
        "2012-01-01T00:00:00+0100",
        "2012-01-01T00:00:60Z",
        "2999-01-01T00:00:00Z",
        "PT5M",
        "-PT5M",
        "P",
        "PT",
        "P1W",
        "00:15:00",
        "pt5m",
        "P1Y2M3DT4H5M6.7S",
        "FH",
        "av",
        "FH-01-2.2",
        "AV-05-1.2",
        "kWh",
        "KWH",
        "kvar",
        "EM",
        "Enter",
        "Not Engaged",
        "Switch",
        "Transactive Node",
        "PT",
        "Quantity",
    ];

    private static readonly Action<XElement, string>[] Damages =
    [
        (element, _) => element.Remove(),
        (element, _) => element.AddAfterSelf(new XElement(element)),
        (element, _) => element.Parent.AddFirst(new XElement(element)),
        (element, _) => element.Name = element.Name.Namespace + "Unknown",
        (element, _) => element.Name = element.Name.LocalName,
        (element, _) => element.Add(new XElement(element.Name.Namespace + "Model")),
        (element, _) => element.RemoveAttributes(),
        (element, value) => element.AddAfterSelf(value),
        (element, value) => element.SetAttributeValue(element.FirstAttribute?.Name ?? "Units", value),
        (element, value) =>
            element.SetAttributeValue(
                element.LastAttribute?.Name ?? XName.Get("nil", "http://www.w3.org/2001/XMLSchema-instance"),
                element.HasAttributes ? value : "true"
            ),
        .. Enumerable.Repeat<Action<XElement, string>>((element, value) => element.Value = value, 10),
    ];

    [Test]
    public void Strict_validation_agrees_with_xmllint_apart_from_the_prose_rules()
    {
        using var files = new Scratch();
        var damaged = Gen.Select(
                Gen.OneOf(EveryField.All),
                Gen.Int[0, 9999],
                Gen.OneOf(Damages),
                Gen.OneOf(Values),
                (sample, pick, damage, value) =>
                {
                    var document = XDocument.Parse(sample.Xml.Text);
                    var elements = document.Root.Descendants().ToList();
                    damage(elements[pick % elements.Count], value);
                    return new TestFile(sample.Xml.Name, document.ToString());
                }
            )
            .Samples(3000, seed: 5)
            .Select((file, i) => (File: file, Path: files.Write($"{i}.xml", file.Bytes)))
            .ToList();

        var passed = Child
            .Run("xmllint", ["--noout", "--schema", Repository.PathOf("schemas/PNWSGDSchema.xsd"), .. damaged.Select(d => d.Path)])
            .Error.Split('\n')
            .ToHashSet();

        var verdicts = damaged
            .Select(d => (d.File, Ours: Parsed.Of(d.File, Parsed.Strict), Theirs: passed.Contains($"{d.Path} validates")))
            .ToList();
        var disagreements = verdicts.Where(v => v.Theirs ? !v.Ours.Errors.All(error => ProseRules.Any(error.Contains)) : v.Ours.IsValid);
        Assert.That(disagreements.Take(5).Select(v => $"{string.Join('\n', v.Ours.Errors)}\n{v.File.Text}"), Is.Empty);
        Assert.That(verdicts.Count(v => v.Ours.IsValid), Is.InRange(200, 2000), "the damage must be neither always nor never fatal");
    }

    [Test]
    [CancelAfter(120_000)]
    public void Mutated_bytes_give_diagnostics_and_never_an_exception(CancellationToken deadline)
    {
        TestFile[] originals =
        [
            .. EveryField.All.SelectMany(sample =>
                new[]
                {
                    sample.Xml,
                    sample.Csv,
                    sample.Xml,
                    sample.Csv,
                    sample.Csv.Gzipped(),
                    sample.Csv.In(Encoding.Unicode),
                    TestFile.Zip("a.zip", sample.Xml),
                }
            ),
        ];
        var insertion = Gen.OneOf(
            Gen.Byte.Array[0, 3],
            Gen.OneOf(
                    "\"",
                    ",",
                    "\n",
                    "\r",
                    "<",
                    ">",
                    "&",
                    ";",
                    "/",
                    "\0",
                    "<![CDATA[",
                    "&#0;",
                    "\uFFFE",
                    "\uFDD0",
                    "99999999999",
                    "</",
                    "xsi:type=\"a\" "
                )
                .Select(Encoding.UTF8.GetBytes)
        );
        var mutants = Gen.Select(
            Gen.OneOf(originals),
            Gen.Select(Gen.Int[0, 99_999], Gen.Int[0, 40], insertion).Array[1, 3],
            (file, edits) => file with
            {
                Bytes = edits.Aggregate(file.Bytes, (bytes, edit) =>
                    {
                        var at = edit.Item1 % (bytes.Length + 1);
                        var removed = edit.Item2 switch
                        {
                            40 => bytes.Length,
                            > 10 => edit.Item3.Length,
                            var few => few,
                        };
                        return [.. bytes[..at], .. edit.Item3, .. bytes[Math.Min(bytes.Length, at + removed)..]];
                    })
            }
        );

        var refused = 0;
        foreach (var (i, file) in mutants.Samples(20_000, seed: 6).Index())
        {
            var reading = Task.Run(() => Parsed.Of(file, i % 4 == 0 ? Parsed.Strict : Parsed.Lenient), deadline);
            Assert.That(() => reading.Wait(deadline), Throws.Nothing, () => $"{file.Name} {Convert.ToBase64String(file.Bytes)}");
            Assert.That(reading.Result.Header is not null || !reading.Result.IsValid, file.Text);
            refused += reading.Result.IsValid ? 0 : 1;
        }

        Assert.That(refused, Is.InRange(10_000, 19_900), "the mutations must be neither always nor never fatal");
    }
}
