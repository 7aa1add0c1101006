using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Tests.Reading;

/// <summary>Remembering the shapes of valid records must change no verdict, so .NET's validating reader is the oracle.</summary>
public sealed class StructureValidatorTests
{
    private static readonly Dictionary<string, string[]> Records = new()
    {
        ["Measurement"] =
        [
            "<Measurements>",
            "<DataStreamID>S</DataStreamID>",
            "<StartDateTime>t</StartDateTime>",
            "<EndDateTime>t</EndDateTime>",
            "<IntervalDuration>d</IntervalDuration>",
            "<Value Units='kWh'>1</Value>",
            "<MeasurementValueStatus>s</MeasurementValueStatus>",
            "</Measurements>",
        ],
        ["MembershipConfig"] =
        [
            "<DataStreamMembership>",
            "<DataStreamID>S</DataStreamID>",
            "<DeviceID>D</DeviceID>",
            "<TestCaseMembership><TestCaseID>T</TestCaseID><Membership>m</Membership><EffectiveDateTime>t</EffectiveDateTime></TestCaseMembership>",
            "</DataStreamMembership>",
        ],
    };

    private static readonly Func<string, string>[] Changes =
    [
        _ => "",
        part => part + part,
        part => part + "stray",
        part => part + "<![CDATA[ ]]>",
        part => part + "<![CDATA[x]]>",
        part => part + "<Other/>",
        part => First(part, ">", " xsi:nil='true'>"),
        part => First(part, ">", " xsi:nil='false'>"),
        part => First(part, ">", " extra='1'>"),
        part => First(part, ">", " xmlns='urn:other'>"),
        part => First(part, ">", " xmlns:p='urn:p'>"),
        part => First(part, ">", " xsi:type='nothing'>"),
        part => First(part, " Units='kWh'", ""),
        part => First(part, "Units=", "xmlns:p='urn:p' p:Units="),
        part => First(part, "</", "<Inner/></"),
        part => System.Text.RegularExpressions.Regex.Replace(part, @">\w*</\w+>", " xsi:nil='true'/>"),
    ];

    [Test]
    public void Every_fault_is_found_where_the_validating_reader_finds_it([Values("Measurement", "MembershipConfig")] string transaction)
    {
        var random = new Random(7);
        string Record() =>
            string.Concat(
                Records[transaction]
                    .Select(
                        (part, i) =>
                            i > 0 && i < Records[transaction].Length - 1 && random.Next(14) == 0
                                ? Changes[random.Next(Changes.Length)](part)
                                : part
                    )
            );

        var faults = 0;
        for (var round = 0; round < 300; round++)
        {
            var file = TestFile.Xml(
                transaction,
                string.Join('\n', Enumerable.Range(0, 40).Select(_ => random.Next(150) == 0 ? "<Other/>" : Record()))
            );
            var expected = Faults(file, remembersShapes: false);
            faults += expected.Count;

            Assert.That(Faults(file, remembersShapes: true), Is.EqualTo(expected), file.Text);
        }

        Assert.That(faults, Is.GreaterThan(500));
    }

    private static string First(string text, string from, string to) =>
        text.IndexOf(from, StringComparison.Ordinal) is var at and >= 0 ? text[..at] + to + text[(at + from.Length)..] : text;

    private static List<string> Faults(TestFile file, bool remembersShapes)
    {
        var context = new ReadContext(
            new InputFile(file.Name, () => new MemoryStream(file.Bytes)),
            Parsed.Lenient,
            new DiagnosticLog(),
            new Conventions(null, null),
            default
        );
        using var xml = new XmlInput(DecodedText.Open(context), context);
        var faults = new List<string>();
        Action<System.Xml.Schema.XmlSchemaSet, Action<System.Xml.Schema.XmlSchemaException>> validate = remembersShapes
            ? xml.ValidateStructure
            : xml.Validate;
        validate(Parsed.Lenient.Schemas.StructureIn(TestFile.Namespace), fault =>
            faults.Add($"{xml.Place.Line}:{xml.Place.Column} {fault.Message}")
        );
        while (xml.Read()) { }

        return faults;
    }
}
