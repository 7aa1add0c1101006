using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Messages;

public sealed class RowRuleTests
{
    [TestCase(
        "DeviceInformation",
        "D01,Transactive Node,,,,,,,L,,S01",
        "SoftwareVersion: the value is missing. A Transactive Node must give it."
    )]
    [TestCase(
        "ServiceLocationInformation",
        "L,,,true,,,,",
        "TimeZone: the value is missing. A row with DSTEnabled or UTCOffset must give it."
    )]
    [TestCase(
        "ServiceLocationInformation",
        "L,,,,-8,,,",
        "TimeZone: the value is missing. A row with DSTEnabled or UTCOffset must give it."
    )]
    [TestCase("ServiceLocationInformation", "L,,PT,,-0800,,,", "UTCOffset: \"-800\" is not an offset in hours. Write it like -8.00.")]
    [TestCase("ServiceLocationInformation", "L,,PT,maybe,,,,", "DSTEnabled: \"maybe\" is neither true nor false. Write one of those.")]
    [TestCase(
        "MembershipEvent",
        "S01,AV-01-1.4,Enter,EM,Test period begins,",
        "EffectiveDateTime: the value is missing. This field is required."
    )]
    [TestCase(
        "MembershipConfig",
        "S01,,FH-01-2.2,EM,",
        "TestCaseID: \"FH-01-2.2\" is another utility's test case. AV can report only on its own."
    )]
    [TestCase(
        "Customer",
        "C,,L,2012-01-02,2012-01-01",
        "EndDateTime: \"2012-01-01T00:00:00Z\" is before StartDateTime, 2012-01-02T00:00:00Z. Correct one of them."
    )]
    [TestCase(
        "DeviceInformation",
        "D01,Switch,,,,,2012-01-02,2012-01-01,L,,S01",
        "OutServiceDateTime: \"2012-01-01T00:00:00Z\" is before InServiceDateTime, 2012-01-02T00:00:00Z. Correct one of them."
    )]
    public void A_row_that_breaks_a_rule_of_the_prose_is_refused(string transaction, string row, string message) =>
        Assert.That(Parsed.Of(Csv(transaction, [row])).Errors, Is.EqualTo([$"line 2, {message}"]));

    [TestCase("0213", true)]
    [TestCase("1970", true)]
    [TestCase("1971", false)]
    [TestCase("2903", true)]
    public void A_reading_in_an_unlikely_year_loads_with_a_warning(string year, bool isSuspect)
    {
        var parsed = Parsed.Of(Measurements(1, $"S01,{year}-07-01T00:00:00Z,{year}-07-01T01:00:00Z,PT1H,1,kWh,Actual Reading"));

        Assert.That(parsed.Rows, Has.One.Items);
        Assert.That(parsed.Codes, Is.EqualTo(isSuspect ? ["suspect-time"] : Array.Empty<string>()));
    }

    [Test]
    public void The_same_rules_hold_for_xml()
    {
        Assert.That(
            Parsed.Of(EveryField.Of("DeviceInformation").Xml.Replace("<SoftwareVersion>2.0</SoftwareVersion>", "")).Errors.Single(),
            Does.StartWith("line 5, SoftwareVersion:")
        );
        Assert.That(Parsed.Of(EveryField.Of("TestCaseEvent").Xml.Replace("AV-01-1.4", "FH-01-2.2")).Codes, Is.EqualTo(["wrong-utility"]));
        Assert.That(Parsed.Of(EveryField.Of("Customer").Xml.Replace("2011-01-01T00:00:00Z", "")).Codes, Is.EqualTo(["missing-value"]));
    }

    [Test]
    public void A_file_holds_one_utility_which_its_source_must_allow()
    {
        var onlyFlathead = Parsed.Lenient with { Utilities = ["FH"] };

        Assert.That(
            Parsed.Of(Streams(1, "S01", "S02").Replace("AV,S02", "FH,S02")).Errors.Single(),
            Does.StartWith("line 3, UtilityID: \"FH\" differs from AV")
        );
        Assert.That(Parsed.Of(Streams(1, "S01"), onlyFlathead).Codes, Is.EqualTo(["wrong-utility"]));
        Assert.That(Parsed.Of(EveryField.Of("Customer").Xml, onlyFlathead).Codes, Is.EqualTo(["wrong-utility"]));
        Assert.That(Parsed.Of(Csv("Customer", [], utility: "ZZ")).IsValid, Is.False);
    }

    [TestCase("2012-01-01T00:00:00Z", "2015-01-05T00:00:00Z|L|NULL|1")]
    [TestCase("2016-01-01T00:00:00Z", "NULL|L|NULL|0")]
    public void The_default_end_of_service_never_precedes_its_start(string inService, string ending) =>
        Assert.That(Parsed.Of(Csv("DeviceInformation", [$"D01,Switch,,,,,{inService},,L,,S01"])).Rows[0], Does.EndWith(ending));

    [Test]
    public void A_device_without_a_stream_loads_with_a_warning()
    {
        var parsed = Parsed.Of(Csv("DeviceInformation", ["D01,Switch,,,,,,,L,,"]));

        Assert.That((parsed.Rows.Count, parsed.Codes.Single()), Is.EqualTo((1, "device-without-stream")));
    }

    [Test]
    public void The_report_lists_every_kind_of_error_and_the_first_hundred_of_each()
    {
        var parsed = Parsed.Of(ManyMeasurements(250).Replace("kWh", "kwhr").Replace(",249,", ",x,"));

        Assert.That(
            parsed.Codes.CountBy(code => code),
            Is.EquivalentTo(new Dictionary<string, int> { ["unknown-term"] = 101, ["bad-number"] = 1 })
        );
        Assert.That(parsed.Errors[^1], Is.EqualTo("150 more of this kind are not listed."));
    }
}
