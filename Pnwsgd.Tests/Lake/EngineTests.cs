using System.Text.RegularExpressions;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Lake;

/// <summary>The real DuckDB and Spark run the manual's queries and some harder ones, and must answer as the database does.</summary>
[Category("Engines")]
public sealed class EngineTests
{
    private const string Manual =
        "SELECT UtilityID, '2013-07-01', COUNT(*), CAST(ROUND(SUM(BaseValue)) AS int), MIN(StartDateTime), MAX(EndDateTime) "
        + "FROM Measurements WHERE StartDateTime LIKE '2013-07-01%' AND BaseUnits = 'Wh' GROUP BY UtilityID";

    // The filter on time is held against each file's statistics, so it shows whether those are right.
    private static readonly string[] Questions =
    [
        "SELECT UtilityID, DataStreamID, StartDateTime, EndDateTime, LocalStartDateTime, CAST(IsMissed AS int), CustomerID, "
            + "CAST(ROUND(BaseValue * 1000) AS bigint) FROM MeasurementDetails",
        "SELECT COUNT(*), MIN(StartDateTime) FROM Measurements WHERE StartDateTime > '2013-07-01T12:00:00Z' AND EndDateTime < '2014-01-01'",
        "SELECT UtilityID, COUNT(*), CAST(SUM(Value) AS bigint), MIN(StartDateTime) FROM IntervalReadings GROUP BY UtilityID",
        "SELECT ServiceLocationID, StartDateTime, EndDateTime FROM LocationPeriods",
        "SELECT COUNT(*), MAX(FaultTime) FROM HsmRecordings",
    ];

    private static readonly string[] Views = [.. Questions.Select(sql => Regex.Match(sql, @"FROM (\w+)").Groups[1].Value)];

    private readonly string _engines = Environment.GetEnvironmentVariable("PNWSGD_TEST_ENGINES");
    private Site _site;

    [OneTimeSetUp]
    public void WriteLake()
    {
        if (string.IsNullOrEmpty(_engines))
        {
            return;
        }

        string[] starts = ["0001-01-01T00:00:00Z", "1969-12-31T23:59:59.999999Z", "9999-12-31T23:59:59.999999Z"];
        _site = new Site();
        _site.Run("load", Repository.PathOf("samples/inbox"), Repository.PathOf("samples/move")).Expect(0);
        var readings = starts.Select(at => $"Zähler,{at},{at},PT0S,1.5,kWh,Actual Reading");
        _site.Load(Streams(1, "Zähler"), Measurements(1, [.. readings])).Expect(0);
        _site.Run("load", Repository.PathOf("samples/green-button"), "--utility", "007").Expect(0);
        _site.Run("load", _site.Keep(Backups.FeedOf(1, 100, 0, 24) with { Name = "feed.xml" }), "--utility", "NULL").Expect(0);
        _site.Run("load", _site.Keep(Backups.FeedOf(1, 200, 0) with { Name = "feed.xml" }), "--utility", "CO.").Expect(0);
        _site.RunLake().Expect(0);
    }

    [SetUp]
    public void NeedEngines()
    {
        if (_site is null)
        {
            Assert.Ignore("PNWSGD_TEST_ENGINES is not set to a folder with bin/duckdb and bin/python, so no engine reads the lake.");
        }
    }

    [OneTimeTearDown]
    public void RemoveLake() => _site?.Dispose();

    [Test]
    public void DuckDB_answers_as_the_database_does()
    {
        var readings = Regex.Match(Block("sql"), @"read_parquet\(.*\)").Value;
        string Source(string view) =>
            Lakes.SmallViews.Contains(view) ? $"'lake/{view}/*.parquet'" : readings.Replace("Measurements", view, StringComparison.Ordinal);
        var views = Views.Select(view => $"CREATE VIEW {view} AS FROM {Source(view)};\n");
        var script = Block("sql") + string.Concat(views.Concat(Questions.Select(sql => $"{sql};\n")));

        using var duckdb = new Child($"{_engines}/bin/duckdb", ["-bail", "-list", "-noheader"], input: script, folder: _site.Files.Root);

        AssertAnswers(duckdb.Finish().Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Test]
    public void Spark_answers_as_the_database_does()
    {
        var views = Views.Select(view => $"spark.read.parquet('lake/{view}').createOrReplaceTempView('{view}')\n");
        var questions = Questions.Select(sql => $"spark.sql(\"{sql}\").show(1000, False)\n");
        var environment = new Dictionary<string, string>
        {
            ["PATH"] = $"{_engines}/bin:{_engines}/lib/jvm/bin:{Environment.GetEnvironmentVariable("PATH")}",
            ["PYTHONUTF8"] = "1",
            ["SPARK_LOCAL_IP"] = "127.0.0.1",
            ["SPARK_LOCAL_HOSTNAME"] = "localhost",
            ["SPARK_LOCAL_DIRS"] = _site.Files.Folder("spark"),
            ["PYSPARK_SUBMIT_ARGS"] = "--master local[1] --driver-java-options '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' "
                + "--conf spark.ui.enabled=false --conf spark.sql.shuffle.partitions=1 --conf spark.sql.adaptive.enabled=false "
                + "--conf spark.sql.codegen.wholeStage=false --conf spark.sql.codegen.factoryMode=NO_CODEGEN pyspark-shell",
        };
        var script = _site.Files.Write("query.py", Block("python") + string.Concat(views.Concat(questions)));

        using var spark = new Child($"{_engines}/bin/python", [script], environment, folder: _site.Files.Root);

        // Each table is a rule, its headings, a rule, its rows and a rule.
        var parts = Regex.Split(spark.Finish().Expect(0).Output, @"(?m)^\+[-+]+\n").Where((_, i) => i % 3 == 2);
        var rows = parts.SelectMany(part => part.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        AssertAnswers(rows.Select(row => string.Join('|', row[1..^1].Split('|', StringSplitOptions.TrimEntries))));
    }

    private static string Block(string language) =>
        Regex.Match(File.ReadAllText(Repository.PathOf("docs/lake.md")), $"(?s)```{language}\n(.*?)```").Groups[1].Value;

    /// <summary>Each engine has its own way to show a time.</summary>
    private static string Plain(string row) => Regex.Replace(row, @"(\d\d)[T ](\d\d:[\d:.]+)(Z|\+00)?", "$1 $2");

    private void AssertAnswers(IEnumerable<string> rows)
    {
        List<string> expected = [.. Questions.Prepend(Manual).SelectMany(_site.Query)];

        Assert.That(expected, Has.Count.GreaterThan(150));
        Assert.That(rows.Select(Plain), Is.EquivalentTo(expected.Select(Plain)));
    }
}
