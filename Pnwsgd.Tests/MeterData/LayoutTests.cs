using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.Schemas;
using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

public sealed class LayoutTests
{
    private const string Values = "'stream': 'one', 'value': {'column': 'V'}, 'unit': 'kWh'";
    private const string Quarters = "'start': {'column': 'T'}, 'length': 'PT15M'";
    private const string Plain = $"{{{Values}, {Quarters}}}";

    private static readonly string Manual = File.ReadAllText(Repository.PathOf("docs/layouts.md"));

    [TestCase("'start': {'column': 'A'}, 'end': {'column': 'B'}", "A,B", "2025-06-10T00:00:00-07:00,2025-06-10T07:15:00Z")]
    [TestCase("'start': {'column': 'A'}, 'end': {'column': 'B'}, 'inclusiveEnd': true", "A,B", "2025-06-10 00:00:01,2025-06-10 00:15:00")]
    [TestCase(
        "'start': {'column': 'A'}, 'end': {'column': 'B'}, 'inclusiveEnd': true",
        "A,B",
        "10 Jun 2025 12:00 AM,10 Jun 2025 12:14:59 AM"
    )]
    [TestCase(
        "'date': {'column': 1}, 'start': {'column': 2}, 'endDate': {'column': 3}, 'end': {'column': 4}, 'dateOrder': 'DayFirst'",
        "D,T,D,T",
        "10-06-2025,00:00:00,10-06-2025,00:15:00"
    )]
    [TestCase("'period': {'column': 'P'}", "P", "2025-06-10 00:00 - 00:15")]
    [TestCase("'period': {'column': 'P'}", "P", "2025-06-10T09:00+02:00/2025-06-10T09:15+02:00")]
    [TestCase("'date': {'column': 'D'}, 'period': {'column': 'P'}", "D,P", "20250610,00:00-00:15")]
    [TestCase(
        "'start': {'column': 'P', 'pattern': 'from (.+) for'}, 'length': {'column': 'P', 'pattern': 'for (.+)'}",
        "P",
        "from 2025-06-10 00:00 for 15 min"
    )]
    [TestCase("'end': {'column': 'E'}, 'length': {'column': 'L'}, 'lengthUnit': 'seconds'", "E,L", "202506100015,900")]
    [TestCase("'date': {'column': 'D'}, 'end': {'column': 'E'}, 'length': '00:15'", "D,E", "2025-06-10,0015")]
    [TestCase("'date': {'column': 'D'}, 'end': {'column': 'E'}, 'length': 'PT15M', 'timeZone': 'Etc/GMT+8'", "D,E", "2025-06-09,23:15")]
    public void Each_way_of_writing_a_time_gives_the_same_reading(string keys, string header, string cells) =>
        Assert.That(
            By($"{{{Values}, {keys}}}", $"{header},V", $"{cells},1").Readings(),
            Is.EqualTo(["one 2025-06-10T07:00 PT15M 1 kWh Actual"])
        );

    [Test]
    public void A_midnight_that_ends_its_own_date_must_be_declared()
    {
        const string Keys = $"{Values}, 'date': {{'column': 'D'}}, 'end': {{'column': 'E'}}, 'length': 'PT1H'";
        string[] lines = ["D,E,V", "2025-06-10,23:00,1", "2025-06-10,00:00,2"];

        Assert.That(By($"{{{Keys}}}", lines).Errors.Single(), Does.Contain("midnightEndsDay"));
        Assert.That(By($"{{{Keys}, 'midnightEndsDay': true}}", lines).Readings()[1], Does.Contain("2025-06-11T06:00 PT1H 2"));
    }

    [TestCase(",", "1.234,5", "1234.5")]
    [TestCase(",", "-1 234", "-1234")]
    [TestCase(",", "1,234", "1.234")]
    [TestCase(".", "1,234", "1234")]
    [TestCase(",", "0.5", null)]
    [TestCase(".", "0,5", null)]
    public void Numbers_are_read_by_the_layouts_mark(string mark, string text, string value)
    {
        var parsed = By($"{{{Values}, {Quarters}, 'decimalMark': '{mark}'}}", "T;V", $"2025-06-10 00:00;{text}");

        Assert.That(
            value is null ? parsed.Codes.Single() : parsed.Spans(),
            Is.EqualTo(value is null ? "bad-number" : $"07:00-07:15={value}")
        );
    }

    [Test]
    public void Series_side_by_side_have_their_own_lengths_and_a_dash_is_missed_only_where_a_reading_was_due() =>
        Assert.That(
            By(
                    """
                    {'stream': 'm-1', 'start': {'column': 'T'}, 'blanks': '-', 'series': [
                      {'name': 'a', 'value': {'column': 2}, 'unit': {'column': 3}, 'length': 'PT1H'},
                      {'name': 'b', 'value': {'column': 4}, 'unit': {'column': 5}, 'length': 'PT30M'},
                      {'value': {'column': 'Dial'}, 'unit': 'kWh', 'register': true, 'optional': true}]}
                    """,
                    "T,Use,Unit,Use,Unit,Dial",
                    "2025-06-10 00:00,3,kWh,1,kWh,900",
                    "2025-06-10 00:30,-,-,-,-,901"
                )
                .Readings(),
            Is.EquivalentTo([
                "m-1:a 2025-06-10T07:00 PT1H 3 kWh Actual",
                "m-1:b 2025-06-10T07:00 PT30M 1 kWh Actual",
                "m-1:b 2025-06-10T07:30 PT30M NULL kWh Missed",
                "m-1:register 2025-06-10T07:00 PT0S 900 kWh Actual",
                "m-1:register 2025-06-10T07:30 PT0S 901 kWh Actual",
            ])
        );

    [Test]
    public void Facts_come_from_the_name_the_title_lines_and_the_heading_and_rows_can_be_skipped() =>
        Assert.That(
            By(
                    """
                    {'stream': [{'fileName': true, 'pattern': '^(...)'}, {'title': 'Site', 'pattern': '#([0-9]+)'}],
                     'start': {'column': 'T'},
                     'length': {'title': 'Interval'}, 'value': {'column': 'Energy*'}, 'unit': {'heading': true},
                     'skip': 'Sum*', 'separator': '^',
                     'direction': {'heading': true, 'pattern': 'Energy (in|out)', 'words': {'in': 'delivered', 'out': 'received'}}}
                    """,
                    "Site: Yard #12",
                    "Interval^^5 minutes",
                    "T^Energy out [Wh]",
                    "2025-06-10 00:00^7",
                    "Sum of all^7"
                )
                .Readings(),
            Is.EqualTo(["exp:12:received 2025-06-10T07:00 PT5M 7 Wh Actual"])
        );

    [TestCase("00:05", "00:10", "wrong-length")]
    [TestCase("00:30", "01:00", "doubtful-length")]
    public void A_fixed_length_is_held_against_the_times(string second, string third, string code) =>
        Assert.That(
            By(Plain, "T,V", "2025-06-10 00:00,1", $"2025-06-10 {second},1", $"2025-06-10 {third},1").Codes,
            Is.Not.Empty.And.All.EqualTo(code)
        );

    [Test]
    public void A_word_that_the_layout_lacks_is_refused() =>
        Assert.That(
            By(
                $"{{{Values}, {Quarters}, 'quality': {{'column': 'Q', 'words': {{'Geschat': 'estimated'}}}}}}",
                "T,V,Q",
                "2025-06-10 00:00,1,Fout"
            )
                .Errors.Single(),
            Does.StartWith("line 2, Q: \"Fout\" is not one of the layout's words, which are \"Geschat\".")
        );

    [Test]
    public void Of_two_layouts_the_one_that_knows_every_column_reads_and_two_that_do_refuse()
    {
        var fuller = $"{{{Values}, {Quarters}, 'ignore': 'X'}}".Replace("'one'", "'two'");

        Assert.That(Read(Lines("T,V,X", "2025-06-10 00:00,1,"), With(Plain, fuller)).Readings()[0], Does.StartWith("two"));
        Assert.That(Read(Lines("T,V", "2025-06-10 00:00,1"), With(Plain, fuller)).Errors.Single(), Does.Contain("own1.json and own2.json"));
    }

    [Test]
    public void No_layout_takes_one_of_our_own_messages() =>
        Assert.That(
            Read(
                    TestFile.Measurements(1, TestFile.Hourly("S01", 0, 1)),
                    With(
                        "{'stream': 'one', 'start': {'column': 'StartDateTime'}, 'length': 'PT1H', "
                            + "'value': {'column': 'Value'}, 'unit': 'kW'}"
                    )
                )
                .Readings(),
            Is.EqualTo(["S01 2012-01-01T00:00 PT1H 1 kWh Actual"])
        );

    [TestCase("'unit': 'kWh'", "\n'unit': 'kwhr'", "line 2, unit: \"kwhr\" is not a known unit. Did you mean \"kWh\"?")]
    [TestCase("'length'", "\n\n'lenght'", "line 3, lenght: is not a key here. Did you mean \"length\"?")]
    [TestCase("{'column': 'V'}", "{'colum': 'V'}", "line 1, value.colum: is not a key here.")]
    [TestCase("{'column': 'T'}", "'T'", "line 1, start: is a fixed text. To read a column, write { \"column\": \"T\" }.")]
    [TestCase(", 'length': 'PT15M'", "", "line 1: it gives one time of each reading, so it needs a \"length\"")]
    [TestCase("'PT15M'", "'soon'", "line 1, length: is not a length")]
    [TestCase("'length'", "'end': {'column': 'E'}, 'length'", "line 1, length: cannot be used, since the file has a start and an end.")]
    [TestCase("'start'", "'?start'", "line 1, ?start: is still marked as a doubt.")]
    [TestCase("'unit'", "'unit': 'kW', 'unit'", "line 1, unit: is given twice.")]
    [TestCase("'unit'", "'timeZone': 'Pacific', 'unit'", "line 1, timeZone: must be an IANA time zone")]
    [TestCase(
        "'unit'",
        "'quality': {'column': 'Q', 'words': {'E': 'guess'}}, 'unit'",
        "line 1, quality.words.E: \"guess\" must be \"actual\""
    )]
    [TestCase("'V'", "'V', 'pattern': '('", "line 1, value.pattern: is not a regular expression")]
    [TestCase(
        "'value': {'column': 'V'}",
        "'series': [{'value': {'column': 1}},\n{'value': {'column': 2}}]",
        "line 2, series[1]: would be the same stream"
    )]
    [TestCase("'kWh',", "'kWh'\n", "line 2: it is not JSON.")]
    public void A_mistake_is_named_with_its_place(string from, string to, string message) =>
        Assert.That(
            Assert.Throws<SchemaException>(() => LayoutParser.Parse(With(Plain.Replace(from, to)).Layouts[0], Pacific.Schemas)).Message,
            Does.StartWith($"layouts/own1.json, {message}")
        );

    [Test]
    public void The_manuals_examples_read_their_files() =>
        Assert.That(
            Regex
                .Matches(Manual, "(?s)```text\n(.*?)```\n\n```json\n(.*?)```")
                .SelectMany(example => By(example.Groups[2].Value, example.Groups[1].Value).Readings()),
            Is.EqualTo([
                "pump-house 2013-07-01T07:00 PT1H 0.5 kWh Actual",
                "000731:W 2013-07-01T07:00 PT15M 2 kW Estimated",
                "DE-0042 2013-07-01T07:00 PT12H 1.5 kWh Estimated",
                "DE-0042 2013-07-01T19:00 PT12H NULL kWh Missed",
            ])
        );

    [Test]
    public void The_json_schema_and_the_manual_have_the_parsers_keys()
    {
        var text = File.ReadAllText(Repository.PathOf("schemas/layouts/layout.schema.json"));
        var (schema, root) = (JsonSchema.FromText(text), JsonNode.Parse(text));
        static IEnumerable<string> Keys(JsonNode part) => part["properties"].AsObject().Select(property => property.Key);
        bool IsValid(string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;

        Assert.That(Keys(root), Is.EquivalentTo(LayoutParser.Keys));
        Assert.That(Keys(root["properties"]["series"]["items"]), Is.EquivalentTo(LayoutParser.SeriesKeys));
        Assert.That(Keys(root["properties"]["match"]), Is.EquivalentTo(LayoutParser.MatchKeys));
        Assert.That(Keys(root["definitions"]["place"]), Is.EquivalentTo(LayoutParser.FactKeys));
        Assert.That(
            Regex
                .Matches(Manual, @"(?m)^\| ((?:`\w+`,? )+)\|")
                .SelectMany(row => Regex.Matches(row.Value, @"\w+").Select(key => key.Value)),
            Is.EquivalentTo(LayoutParser.Keys.Skip(1).Union(LayoutParser.SeriesKeys).Union(LayoutParser.FactKeys))
        );
        Assert.That(Pacific.Schemas.Layouts.Select(layout => IsValid(layout.Text)), Is.Not.Empty.And.All.True);
        Assert.That(IsValid(Pacific.Schemas.Layouts[0].Text.Replace("\"delivered\"", "\"sent\"")), Is.False);
    }
}
