using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Storage;

public sealed class AnalystViewTests(StoreKind store) : StoreContract(store)
{
    /// <summary>Each statement is a kind, a membership and an hour, and each period a membership with its hours.</summary>
    private static readonly (string Stream, string Statements, string Periods)[] Scenarios =
    [
        ("installed", "Enter EM 5", "EM 5-"),
        ("equipment-fails", "Config EM 0, Leave EM 48, Enter NM 48", "EM 0-48, NM 48-"),
        ("fails-and-says-so-twice", "Config EM 0, Leave EM 48, Enter NM 48, Config NM 48, Config NM 72", "EM 0-48, NM 48-"),
        ("control-to-experiment", "Config CM 0, Enter EM 168, Leave CM 168", "CM 0-168, EM 168-"),
        ("installed-then-fails", "Enter EM 10, Leave EM 25, Enter NM 25", "EM 10-25, NM 25-"),
        ("leaves-a-group-never-entered", "Leave EM 9, Enter CM 9", "CM 9-"),
        ("leave-alone", "Config EM 0, Leave EM 3, Leave EM 4", "EM 0-3, NM 3-"),
        ("leave-of-another-group", "Config EM 0, Leave CM 3, Leave EM 4", "EM 0-4, NM 4-"),
        ("leave-before-enter", "Config EM 0, Enter EM 3, Leave EM 3", "EM 0-"),
        ("config-last", "Enter EM 3, Config CM 3, Leave CM 3", "CM 3-"),
        ("only-a-leave", "Leave EM 3", ""),
    ];

    [Test]
    public void Membership_periods_follow_the_specifications_scenarios()
    {
        var statements = Scenarios
            .SelectMany(s => s.Statements.Split(", ").Select(text => (s.Stream, Words: text.Split(' '))))
            .ToLookup(s => s.Words[0] == "Config");
        Site.Load(
                Csv("MembershipConfig", statements[true].Select(s => $"{s.Stream},,AV-01-1.4,{s.Words[1]},{Hour(s.Words[2])}")),
                Csv(
                    "MembershipEvent",
                    statements[false].Select(s => $"{s.Stream},AV-01-1.4,{s.Words[0]},{s.Words[1]},Equipment failed,{Hour(s.Words[2])}")
                )
            )
            .Expect(0);

        Assert.That(
            Site.View("MembershipPeriods"),
            Is.EquivalentTo(
                Scenarios.SelectMany(s =>
                    s.Periods.Split(", ", StringSplitOptions.RemoveEmptyEntries)
                        .Select(period => period.Split(' ', '-'))
                        .Select(p => $"AV|{s.Stream}|AV-01-1.4|{p[0]}|{Hour(p[1])}|{Hour(p[2])}")
                )
            )
        );
    }

    [Test]
    public void A_measurement_has_the_membership_in_force_at_its_start()
    {
        Site.Load(
                Streams(1, "S01", "S02"),
                Measurements(
                    1,
                    [.. Enumerable.Range(0, 4).Select(hour => Hourly("S01", hour, hour)), Hourly("S02", 0, 9), Hourly("HELD", 0, 9)]
                ),
                Csv("MembershipConfig", [$"S01,,AV-01-1.4,CM,{At(1)}", "S01,,AV-01-1.4,EM,2012-01-01T02:30:00Z", "HELD,,AV-01-1.4,EM,"])
            )
            .Expect(0);

        Assert.That(
            Site.Query("SELECT DataStreamID, TestCaseID, Value, Membership FROM pnwsgd.TestCaseMeasurements"),
            Is.EqualTo(["S01|AV-01-1.4|0|NM", "S01|AV-01-1.4|1|CM", "S01|AV-01-1.4|2|CM", "S01|AV-01-1.4|3|EM"])
        );
    }

    [Test]
    public void Base_values_compare_directly_and_follow_the_unit_table()
    {
        Site.CopySchemas();
        (string Value, string Unit)[] readings =
        [
            ("2", "kWh"),
            ("2", "kW·h"),
            ("0.002", "MWh"),
            ("300", "K"),
            ("5", "truck rolls"),
            ("", "kvar"),
            ("1e308", "GW"),
        ];
        Site.Load(
                Streams(1, "S01"),
                Measurements(
                    1,
                    [.. readings.Select((r, hour) => Hourly("S01", hour, r.Value).Replace("kWh", r.Unit, StringComparison.Ordinal))]
                )
            )
            .Expect(0);
        const string Sql = "SELECT Units, CAST(BaseValue * 100 + 0.5 AS int), BaseUnits FROM pnwsgd.Measurements";

        Assert.That(
            Site.Query(Sql),
            Is.EquivalentTo([
                "kWh|200000|Wh",
                "kW·h|200000|Wh",
                "MWh|200000|Wh",
                "K|2685|°C",
                "truck rolls|500|truck rolls",
                "kVAR|NULL|VAR",
                "GW|NULL|W",
            ])
        );

        Site.EditSchema("units.csv", "truck rolls,count,truck rolls,1,0", "truck rolls,count,trips,2,0");
        Site.Load(Streams(2, "S02"));
        Assert.That(Site.Query(Sql), Does.Contain("truck rolls|1000|trips"));
    }

    [Test]
    public void Export_streams_any_view_with_filters_and_keeps_text_as_text()
    {
        Site.Load(
            Streams(1, "=1+1", "S02"),
            Measurements(
                1,
                Hourly("=1+1", 23, 1),
                Hourly("=1+1", 24, -2.5).Replace("00:00:00Z,", "00:00:00.5Z,", StringComparison.Ordinal),
                Hourly("=1+1", 47, ""),
                Hourly("=1+1", 48, 4),
                Hourly("S02", 30, 5)
            )
        );
        var file = Site.Query("SELECT MAX(FileID) FROM pnwsgd.Files")[0];
        string[] filters = ["export", "measurements", "--utility", "av", "--stream", "=1+1", "--from", "2012-01-02", "--to", "2012-01-02"];

        Assert.That(
            Site.Run(filters).Expect(0).Output.TrimEnd().Split('\n'),
            Is.EquivalentTo([
                $"{Headers["Measurement"]},BaseValue,BaseUnits,FileID",
                $"AV,'=1+1,2012-01-02T00:00:00.500000Z,2012-01-02T01:00:00Z,PT1H,-2.5,kWh,Actual Reading,-2500,Wh,{file}",
                $"AV,'=1+1,2012-01-02T23:00:00Z,2012-01-03T00:00:00Z,PT1H,,kWh,Actual Reading,,Wh,{file}",
            ])
        );
        Site.Run([.. filters, "--format", "jsonl", "--out", Site.Files.PathOf("out.jsonl")]).Expect(0);
        Assert.That(
            File.ReadLines(Site.Files.PathOf("out.jsonl"))
                .Select(line => JsonNode.Parse(line))
                .Select(row => ((string)row["DataStreamID"], (double?)row["Value"])),
            Is.EquivalentTo(new (string, double?)[] { ("=1+1", -2.5), ("=1+1", null) })
        );
        Assert.That(Site.Run("export", "Measurements", "--stream", "x' OR '1'='1", "--json").Expect(0).Output, Is.Empty);
        Assert.That(
            Site.Run("export", "Measurements", "--test-case", "AV-01-1.4").Expect(2).Error,
            Does.Contain("--test-case does not apply to Measurements").IgnoreCase
        );
        Assert.That(
            Site.Run("export", "Files; DROP TABLE x").Expect(2).Error,
            Does.Match("(?i)There is no view.*TestCaseMeasurements").And.Not.Match("(?i)Stretches")
        );
    }

    [Test]
    public void The_worked_questions_in_the_manual_give_the_results_that_it_shows()
    {
        Site.Run("load", Repository.PathOf("samples/inbox"), Repository.PathOf("samples/move")).Expect(0);
        var examples = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/views.md")), "(?s)```sql\n(.*?)```.*?```text\n(.*?)\n```");

        Assert.That(examples, Has.Count.EqualTo(3));
        foreach (var (sql, shown) in examples.Select(example => (example.Groups[1].Value, example.Groups[2].Value)))
        {
            Assert.That(Site.Query(Regex.Replace(sql, "(FROM|JOIN) ", "$1 pnwsgd.")), Is.EqualTo(shown.Split('\n')), sql);
        }
    }

    private static string Hour(string text) => text == "" ? "NULL" : At(int.Parse(text, System.Globalization.CultureInfo.InvariantCulture));
}
