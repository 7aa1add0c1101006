using System.Globalization;
using CsCheck;
using Pnwsgd.Core;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Tests;

public sealed class ConversionTests
{
    private static readonly Gen<string> Words = Gen.OneOf(
            "a",
            "Z",
            "0",
            " ",
            ",",
            ";",
            "\"",
            "'",
            "=",
            "-",
            "+",
            "@",
            "<",
            "&",
            "]]>",
            "é",
            "電",
            "🔌",
            "·"
        )
        .Array[0, 6]
        .Select(parts => $"{string.Concat(parts)}x01".Trim());

    [Test]
    public void Generated_messages_round_trip_through_both_formats_unchanged_and_their_xml_passes_xmllint()
    {
        using var files = new Scratch();
        var messages = Gen.OneOf(Transaction.All.ToArray())
            .SelectMany(t => RowOf(t).Array[1, 5].Select(rows => TestFile.Csv(t.Name[..^"Transaction".Length], rows)));
        foreach (var (i, original) in messages.Samples(500, seed: 7).Index())
        {
            var xml = Convert(original, MessageFormat.Xml);
            var csv = Convert(xml, MessageFormat.Csv);

            var rows = Parsed.Of(original).Rows;
            Assert.That(Parsed.Of(xml, Parsed.Strict).Rows, Is.Not.Empty.And.EqualTo(rows), xml.Text);
            Assert.That(Parsed.Of(csv, Parsed.Strict).Rows, Is.EqualTo(rows), csv.Text);
            Assert.That(Convert(csv, MessageFormat.Xml).Text, Is.EqualTo(xml.Text));
            files.Write($"{i}.xml", xml.Bytes);
        }

        Child
            .Run("xmllint", ["--noout", "--schema", Repository.PathOf("schemas/PNWSGDSchema.xsd"), .. Directory.GetFiles(files.Root)])
            .Expect(0);
    }

    [TestCaseSource(typeof(EveryField), nameof(EveryField.All))]
    public void Both_formats_of_one_message_have_one_canonical_form(EveryField sample)
    {
        foreach (var format in Enum.GetValues<MessageFormat>())
        {
            Assert.That(Convert(sample.Csv, format).Text, Is.EqualTo(Convert(sample.Xml, format).Text));
        }

        Assert.That(Convert(sample.Xml, MessageFormat.Csv).Text, Does.StartWith(TestFile.Headers[sample.Transaction] + "\nAV,"));
    }

    [Test]
    public void Blank_dates_get_their_default_but_a_device_is_not_given_an_end_of_service() =>
        Assert.That(
            Convert(EveryField.Of("DeviceInformation").Csv, MessageFormat.Csv).Text,
            Does.EndWith("\nAV,D02,Switch,,,,,2011-01-01T00:00:00Z,,8,,S03\n")
        );

    [Test]
    public void Text_that_a_spreadsheet_would_run_is_guarded_and_a_negative_number_is_not()
    {
        var location = EveryField.Of("ServiceLocationInformation").Xml.Replace("Café 電力 🔌", "=1+1");

        Assert.That(Convert(location, MessageFormat.Csv).Text, Does.Contain("AV,007,'=1+1,MT,true,-7.5,"));
    }

    [Test]
    public void The_command_writes_nothing_for_a_message_that_is_refused_or_has_no_xml_form()
    {
        using var site = new Site();
        TestFile[] files =
        [
            TestFile.ManyMeasurements(3000).Replace(",2999,", ",x,"),
            TestFile.Csv("DeviceInformation", ["D01,Switch,,,,,,,L,,"]),
            TestFile.Measurements(1),
        ];

        var outcomes = files.Select(file => site.Run("convert", site.Keep(file), "--to", "xml").Expect(1)).ToList();

        Assert.That(outcomes.Select(outcome => outcome.Output), Is.All.Empty);
        Assert.That(
            outcomes.Select(outcome => outcome.Error.Split('\n')[0].Split('[')[^1]),
            Is.EqualTo(["bad-number]", "no-xml-form]", "no-xml-form]"])
        );
    }

    [Test]
    public void Converting_into_a_folder_gives_the_file_its_proper_name()
    {
        using var site = new Site();
        var sample = EveryField.Of("Customer");

        site.Run("convert", site.Keep(sample.Csv), "--to", "xml", "--out", site.Files.Folder("out")).Expect(0);

        Assert.That(site.Files.Files("out"), Is.EqualTo([sample.Xml.Name]));
    }

    [TestCase("samples/green-button/usage.xml")]
    [TestCase("samples/hsm/recording.xml")]
    public void A_file_of_another_format_is_refused_as_that(string sample)
    {
        using var site = new Site();

        var outcome = site.Run("convert", Repository.PathOf(sample), "--to", "csv").Expect(1);

        Assert.That(outcome.Error, Does.StartWith("error: The file is ").And.Contain("only PNWSGD messages can be converted"));
    }

    private static TestFile Convert(TestFile file, MessageFormat format)
    {
        using var output = new MemoryStream();
        var conversion = Conversion.Write(
            DataFiles.Formats,
            new InputFile(file.Name, () => new MemoryStream(file.Bytes)),
            Parsed.Lenient,
            format,
            output
        );
        Assert.That(conversion.Name, Is.Not.Null, $"{string.Join('\n', conversion.Diagnostics)}\n{file.Text}");
        return new TestFile(conversion.Name.ToString(), output.ToArray());
    }

    private static Gen<string> RowOf(Transaction transaction) =>
        Parsed
            .Lenient.Schemas.FieldsOf(transaction.Name)
            .Select(field =>
                field.IsRequired && !field.IsNillable || field.Name is "TimeZone" or "SoftwareVersion"
                    ? ValueOf(field)
                    : Gen.OneOf(ValueOf(field), Gen.Const(""))
            )
            .Select(value => value.Select(text => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""))
            .Aggregate((left, right) => Gen.Select(left, right, (a, b) => $"{a},{b}"));

    private static Gen<string> ValueOf(Field field) =>
        field switch
        {
            { Name: "TestCaseID" } => Gen.OneOf<string>([
                .. field.Vocabulary.Terms.Where(term => term.StartsWith("AV", StringComparison.Ordinal)),
            ]),
            { Vocabulary: { } vocabulary } => Gen.OneOf<string>([.. vocabulary.Terms]),
            { Name: "EndDateTime" or "OutServiceDateTime" } => TimeIn(2013),
            _ when field.Name.EndsWith("DateTime", StringComparison.Ordinal) => TimeIn(2012),
            { Name: "IntervalDuration" } => Gen.OneOf("PT5M", "P1M", "PT45.23S", "P1Y2M1DT3H30M40S"),
            { Name: "Value" } => Gen.OneOf(Gen.Double[-1e6, 1e6], Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite))
                .Select(d => d.ToString(CultureInfo.InvariantCulture)),
            { Name: "UTCOffset" } => Gen.Int[-48, 48].Select(quarters => (quarters / 4.0).ToString(CultureInfo.InvariantCulture)),
            { Name: "DSTEnabled" } => Gen.OneOf("true", "false", "1", "0"),
            { IsIdentifier: true } => Words,
            _ => Gen.Select(Words, Gen.OneOf(" ", "\n", "\t"), Words, string.Concat),
        };

    private static Gen<string> TimeIn(int year) =>
        Gen.Long[0, 300 * TimeSpan.TicksPerDay / 10]
            .Select(microseconds => new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddTicks(10 * microseconds).ToString("O"));
}
