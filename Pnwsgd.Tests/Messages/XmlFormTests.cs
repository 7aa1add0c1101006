using System.Text.RegularExpressions;

namespace Pnwsgd.Tests.Messages;

public sealed class XmlFormTests
{
    private static readonly TestFile Clean = EveryField.Of("Measurement").Xml;

    private static IEnumerable<TestCaseData> OrdinaryForms =>
        [
            Form("a prefix", text =>
                Regex.Replace(text, "<(/?)(?=[A-Z])", "<$1p:").Replace("xmlns=", "xmlns:p=", StringComparison.Ordinal)
            ),
            Form("one line", text => text.Replace("\n", "", StringComparison.Ordinal)),
            Form("no declaration", text => text[text.IndexOf('\n', StringComparison.Ordinal)..]),
            Swap("comments", "16777217.1", "1677<!-- a -->7217.1<?pi?>"),
            Swap("cdata", "Edited Reading", "<![CDATA[Edited]]> <![CDATA[Reading]]>"),
            Swap("character references", "kW·h", "kW&#183;h"),
            Swap("a schema location", "xmlns:xsi", "xsi:schemaLocation=\"urn:x nowhere.xsd\" xmlns:xsi"),
            Swap("version 2.0", ">2.3<", ">2.0<"),
            Swap("the end of a day", "2012-02-01T00:00:00Z", "2012-01-31T24:00:00Z"),
            Swap("a padded number", "16777217.1", "\n  16777217.1\n"),
            Swap("a padded identifier", "S09", "\n  S09\n", "padded-value"),
            Swap("an empty value", " xsi:nil=\"true\"", "", "empty-element"),
            Swap("blank lines before the declaration", "<?xml", "\r\n\r\n<?xml", "leading-space"),
            Swap("the other host", "pnwsmartgrid", "pnwnsmartgrid", "namespace-variant"),
            Swap("the other ending", "dc/PNWSGTransactions", "dc/PNWSGDTransactions", "namespace-variant"),
            Swap("the other host and ending", "pnwsmartgrid.org/2012/dc/PNWSG", "pnwnsmartgrid.org/2012/dc/PNWSGD", "namespace-variant"),
        ];

    [TestCaseSource(nameof(OrdinaryForms))]
    public void An_ordinary_form_gives_the_clean_rows_with_each_repair_reported_once(Func<string, string> edit, string[] codes)
    {
        var file = Clean.Edit(edit);

        Assert.That(file.Text, Is.Not.EqualTo(Clean.Text));
        Assert.That(Parsed.Of(file).Rows, Is.EqualTo(Parsed.Of(Clean).Rows));
        Assert.That(Parsed.Of(file).Codes, Is.EqualTo(codes));
        Assert.That(Parsed.Of(file, Parsed.Strict).IsValid, Is.EqualTo(codes.Length == 0), "under strict reading");
    }

    [TestCase("<EndDateTime/>")]
    [TestCase("<EndDateTime> </EndDateTime>")]
    [TestCase("<EndDateTime xsi:nil=\"true\"/>")]
    public void An_empty_optional_element_is_absent(string element)
    {
        var parsed = Parsed.Of(EveryField.Of("Customer").Xml.Replace("<EndDateTime>9999-12-31T23:59:59Z</EndDateTime>", element));

        Assert.That((parsed.Column(4)[0], parsed.Codes.Single()), Is.EqualTo(("NULL", "empty-element")));
    }

    [TestCase(
        "<IntervalDuration>P1M</IntervalDuration>",
        "",
        "line 6: The element 'Measurements' has invalid child element 'Value'. List of possible elements expected: 'IntervalDuration'."
    )]
    [TestCase(" Units=\"kW·h\"", "", "line 6: The required attribute 'Units' is missing.")]
    [TestCase(
        "<MeasurementValueStatus>Edited Reading</MeasurementValueStatus>",
        "",
        "line 6: The element 'Measurements' has incomplete content."
    )]
    [TestCase("xsi:nil=\"true\"/>", "xsi:nil=\"true\">1</Value>", "line 8: Element 'Value' must have no character or element children.")]
    [TestCase("xsi:nil=\"true\"", "xsi:nil=\"True\"", "line 8: The string 'True' is not a valid Boolean value.")]
    [TestCase("16777217.1", "1,5", "line 6, Value: \"1,5\" is not a number.")]
    [TestCase(
        "<UtilityID>AV</UtilityID>",
        "",
        "line 4: The element 'PNWSGDTransactions' has invalid child element 'MeasurementTransaction'."
    )]
    [TestCase("</MeasurementTransaction></PNWSGDTransactions>", "", "line 9: The XML is not well formed: Unexpected end of file")]
    [TestCase(
        "</PNWSGDTransactions>",
        "</PNWSGDTransactions><more/>",
        "line 9: The XML is not well formed: There are multiple root elements."
    )]
    [TestCase(">2.3<", ">3.0<", "line 3: SchemaVersion \"3.0\" is not supported. Send version 2.0 to 2.3.")]
    [TestCase(
        "pnwsmartgrid.org",
        "example.org",
        "line 2: The root element is \"PNWSGDTransactions\" in the namespace \"http://www.example.org/2012/dc/PNWSGTransactions\"."
    )]
    [TestCase("xmlns=", "xmlns:unused=", "line 2: The root element is \"PNWSGDTransactions\" in no namespace.")]
    [TestCase("?>", "?><!DOCTYPE x [<!ENTITY e \"e\">]>", "The file has a DTD")]
    public void Broken_xml_is_refused_with_the_cause(string from, string to, string message)
    {
        Assert.That(Parsed.Of(Clean.Replace(from, to)).Errors, Has.Length.EqualTo(1).And.All.StartWith(message));
        Assert.That(Parsed.Of(Clean.Replace(from, to), Parsed.Strict).Errors, Has.Some.StartWith(message));
    }

    [Test]
    public void Each_broken_record_is_reported_and_values_after_it_are_still_checked() =>
        Assert.That(
            Parsed
                .Of(Clean.Replace("<DataStreamID>S09</DataStreamID>", "").Replace("°F", "degF"))
                .Diagnostics.Select(d => (d.Code, d.Line)),
            Is.EqualTo([("schema-violation", 5), ("schema-violation", 7), ("unknown-term", (int?)8)])
        );

    [Test]
    public void Lines_are_counted_from_the_top_of_the_file_despite_blank_lines_before_the_declaration() =>
        Assert.That(
            Parsed.Of(Clean.Replace("<?xml", "\n\n<?xml").Replace("P1M", "x")).Errors.Single(),
            Does.StartWith("line 8, IntervalDuration")
        );

    [Test]
    public void A_newer_minor_version_loads_with_a_warning()
    {
        var parsed = Parsed.Of(Clean.Replace(">2.3<", ">2.10<"));

        Assert.That((parsed.IsValid, parsed.Codes.Single()), Is.EqualTo((true, "newer-version")));
    }

    private static TestCaseData Form(string name, Func<string, string> edit, params string[] codes) =>
        new TestCaseData(edit, codes).SetArgDisplayNames(name);

    private static TestCaseData Swap(string name, string from, string to, params string[] codes) =>
        Form(name, text => text.Replace(from, to, StringComparison.Ordinal), codes);
}
