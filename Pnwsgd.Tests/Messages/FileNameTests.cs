using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Time;

namespace Pnwsgd.Tests.Messages;

public sealed class FileNameTests
{
    private static readonly TestFile Csv = EveryField.Of("Measurement").Csv;
    private static readonly TestFile Xml = EveryField.Of("Measurement").Xml;

    [TestCase("AV-MeasurementTransaction-20111217T094047Z.csv")]
    [TestCase("av-measurementtransaction-20111217t094047z.CSV")]
    [TestCase("AV-MeasurementTransaction-20111217094047.xml")]
    [TestCase("AV-MeasurementTransaction-2011-12-17T09:40:47Z.csv")]
    [TestCase("AV-MeasurementTransaction-2011-12-17T09:40:47.0Z.csv")]
    [TestCase("AV-MeasurementTransaction-2011-12-17T09-40-47Z.csv")]
    [TestCase("AV-MeasurementTransaction-2011-12-17T09_40_47Z.csv")]
    [TestCase("AV-MeasurementTransaction-2011-12-17T09.40.47.csv")]
    [TestCase("AV-MeasurementTransaction-2011-12-17T01:40:47-08:00.csv")]
    [TestCase("AV-MeasurementTransaction-20111217T014047-0800.csv")]
    [TestCase("AV-MeasurementTransaction-20111217T094047Z (1).csv")]
    [TestCase("AV-MeasurementTransaction-20111217T094047Z_part2.csv")]
    [TestCase("AV-MeasurementTransaction-20111217T094047Z - Copy.csv")]
    [TestCase("AV-MeasurementTransaction-20111217094047-0001.csv")]
    public void Every_spelling_gives_the_same_name(string name)
    {
        var parsed = MessageFileName.Parse(name);

        Assert.That(
            (parsed.Utility, parsed.Transaction.Name, parsed.Created.Iso()),
            Is.EqualTo(("AV", "MeasurementTransaction", "2011-12-17T09:40:47Z"))
        );
    }

    [Test]
    public void An_afternoon_time_is_not_taken_for_a_suffix() =>
        Assert.That(
            MessageFileName.Parse("AV-MeasurementTransaction-2011-12-17T02-40-47 PM.csv").Created.Iso(),
            Is.EqualTo("2011-12-17T14:40:47Z")
        );

    [TestCase("AV-Measurements-20120301T000000Z.csv")]
    [TestCase("Avista-MeasurementTransaction-20120301T000000Z.csv")]
    [TestCase("AV_MeasurementTransaction_20120301T000000Z.csv")]
    [TestCase("AV-MeasurementTransaction-20120301T000000Z.txt")]
    [TestCase("AV-MeasurementTransaction-201203010000001.csv")]
    public void A_name_that_does_not_fit_is_refused_with_the_right_one(string name) =>
        Assert.That(
            Parsed.Of(Csv with { Name = name }).Errors,
            Is.EqualTo([
                $"The name \"{name}\" is not SourceName-TransactionType-MessageCreationDateTime.csv. Name the file AV-MeasurementTransaction-20120301T000000Z.csv.",
            ])
        );

    [TestCase("AV-MeasurementTransaction-20120230T000000Z.xml")]
    [TestCase("readings.xml")]
    public void Xml_gives_its_own_right_name(string name) =>
        Assert.That(Parsed.Of(Xml with { Name = name }).Errors.Single(), Does.EndWith($"Name the file {Xml.Name}."));

    [Test]
    public void A_name_that_contradicts_the_content_is_refused(
        [Values("csv", "xml")] string format,
        [Values("AV=FH", "Measurement=Customer")] string swap
    )
    {
        var (file, right, wrong) = (format == "csv" ? Csv : Xml, swap.Split('=')[0], swap.Split('=')[1]);

        var parsed = Parsed.Of(file with { Name = file.Name.Replace(right, wrong, StringComparison.Ordinal) });

        Assert.That(parsed.Errors.Single(), Does.StartWith($"The name says {wrong}").And.EndWith($"name the file {file.Name}."));
    }

    [Test]
    public void Events_named_as_a_configuration_are_not_read_as_one() =>
        Assert.That(
            Parsed.Of(EveryField.Of("MembershipEvent").Csv with { Name = TestFile.NameOf("MembershipConfig") }).Codes,
            Is.EqualTo(["name-mismatch"])
        );

    [Test]
    public void Xml_named_as_csv_is_refused() =>
        Assert.That(
            Parsed.Of(Xml with { Name = Csv.Name }).Errors,
            Is.EqualTo([$"The name says csv, but the content is xml. If the content is right, name the file {Xml.Name}."])
        );

    [Test]
    public void The_creation_time_in_xml_wins_over_the_name_with_a_warning()
    {
        var parsed = Parsed.Of(Xml with { Name = TestFile.NameOf("Measurement", day: 9, extension: "xml") });

        Assert.That((parsed.IsValid, parsed.Header.Created.Iso()), Is.EqualTo((true, "2012-03-01T00:00:00Z")));
        Assert.That(parsed.Codes, Is.EqualTo(["creation-time-differs"]));
    }

    [TestCase("2012-02-29T00:00:00Z", true)]
    [TestCase("2012-02-28T23:59:59Z", false)]
    public void A_creation_time_may_be_at_most_a_day_ahead(string now, bool isValid)
    {
        var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(
            DateTimeOffset.Parse(now, System.Globalization.CultureInfo.InvariantCulture)
        );

        foreach (var file in new[] { Csv, Xml })
        {
            Assert.That(
                Parsed.Of(file, Parsed.Lenient with { Clock = clock }).Codes,
                Is.EqualTo(isValid ? [] : new[] { "future-creation-time" })
            );
        }
    }
}
