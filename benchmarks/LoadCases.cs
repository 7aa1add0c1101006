namespace Pnwsgd.Benchmarks;

internal static class LoadCases
{
    private const int Rounds = 5;

    private static readonly Readings Million = new(10_000, 100);
    private static readonly string PeerTotal = $"SELECT {Total.Sql("Value * 1000")} FROM m";

    /// <summary>run.sh sets it to the one on the PATH, if there is one.</summary>
    private static readonly string? DuckDb = Environment.GetEnvironmentVariable("BENCHMARK_DUCKDB") is [_, ..] path ? path : null;

    public static void Formats(Bench bench)
    {
        var (folder, byTime) = (bench.PathOf("in"), Million with { IsOrderedByTime = true });
        var (xml, csv, xmlByTime, csvByTime) = (
            Million.WriteXml(folder),
            Million.WriteCsv(folder),
            byTime.WriteXml(folder),
            byTime.WriteCsv(folder)
        );
        var times = Bench.Race(
            Rounds,
            () => Bench.Time("xmllint", "--stream", "--noout", "--schema", bench.Schema, xml.Path),
            () => bench.LoadAnew(xml),
            () => bench.LoadAnew(xmlByTime),
            () => Import(bench, csv),
            () => bench.LoadAnew(csvByTime),
            () => bench.LoadAnew(csv),
            () => DuckDb is null ? new Timing(0) : Copy(bench, csv, DuckDb)
        );
        Bench.Ratio("XML, a million rows", times[1], "xmllint validating", times[0], 0.45);
        Bench.Ratio("CSV, a million rows", times[5], "sqlite3 .import", times[3], 0.45);
        if (DuckDb is null)
        {
            Bench.Row("CSV, a million rows", $"{times[5]}", "DuckDB's COPY", "not run: there is no duckdb", "at most 0.5 ×", null);
        }
        else
        {
            Bench.Ratio("CSV, a million rows", times[5], "DuckDB's COPY", times[6], 0.5);
        }

        Bench.Ratio("XML ordered by time", times[2], "ordered by stream", times[1], 1.5);
        Bench.Ratio("CSV ordered by time", times[4], "ordered by stream", times[5], 1.5);
        Bench.Limit("peak memory, a million rows", new[] { times[1], times[2], times[4], times[5] }.Max(time => time.Megabytes), "MB", 256);
        bench.Size("database size, one file", csv.Total.Rows);
    }

    /// <summary>An export also defines its streams, which for our own CSV is done before the clock starts.</summary>
    public static void Layouts(Bench bench)
    {
        foreach (var readings in (Readings[])[new(1_042, 960), new(10_417, 96)])
        {
            var (folder, streams) = (bench.PathOf("in"), $"{readings.Streams:N0} streams");
            var own = readings.WriteCsv(folder);
            var (texas, nem12) = (UtilityExports.WriteTexas(readings, folder), UtilityExports.WriteNem12(readings, folder));
            string[] options = ["--utility", "AV", "--time-zone", "America/Chicago"];
            var times = Bench.Race(
                Rounds,
                () => bench.LoadAnew(own),
                () => bench.LoadAnew(texas, options),
                () => bench.LoadAnew(nem12, options)
            );
            Bench.Ratio($"a million readings of {streams}, by a layout", times[1], "our own CSV", times[0], 1.5);
            Bench.Ratio("the same as NEM12", times[2], "our own CSV", times[0], 1.5);
            Bench.Limit("peak memory, either way", Math.Max(times[1].Megabytes, times[2].Megabytes), "MB", 256);
        }
    }

    public static void Export(Bench bench)
    {
        var file = Million.WriteCsv(bench.PathOf("in"));
        var times = Bench.Race(
            Rounds,
            () => bench.LoadAnew(file),
            () => Exports.Csv(bench, file.Total),
            () => Exports.Parquet(bench, file.Total)
        );
        Bench.Ratio("exporting a million rows as CSV", times[1], "loading them as CSV", times[0], 1);
        Bench.Ratio("exporting a million rows as Parquet", times[2], "loading them as CSV", times[0], 1);
    }

    public static void Correction(Bench bench)
    {
        var (first, second) = (Million.WriteCsv(bench.PathOf("in")), (Million with { Version = 1 }).WriteCsv(bench.PathOf("in")));
        var times = Bench.Race(Rounds, () => bench.LoadAnew(first), () => bench.Pnwsgd("load", second.Path));
        bench.Verify([second]);
        Bench.Ratio("a file that corrects every row", times[1], "the first load", times[0], 2.5);
    }

    public static void Rebuild(Bench bench)
    {
        var file = Million.WriteCsv(bench.PathOf("in"));
        Timing FromNothing()
        {
            Array.ForEach(Directory.GetFiles(bench.Data, "pnwsgd.db*"), File.Delete);
            return bench.Pnwsgd("rebuild");
        }

        var times = Bench.Race(Rounds, () => bench.LoadAnew(file), FromNothing, () => bench.Pnwsgd("rebuild"));
        bench.Verify([file]);
        Bench.Ratio("rebuilding a million rows and their 10,000 streams", times[1], "loading the rows", times[0], 1.25);
        Bench.Ratio("the same where the database has them", times[2], "loading the rows", times[0], 1.25);
    }

    public static void Daily(Bench bench)
    {
        var days = Enumerable
            .Range(0, 10)
            .Select(day => (Million with { FirstInterval = day * Million.Intervals }).WriteCsv(bench.PathOf("in")))
            .ToList();
        var times = Bench.Race(
            3,
            () => bench.LoadAnew(days[0]),
            () => days[1..].Select(day => bench.Pnwsgd("load", day.Path)).ToList()[^1]
        );
        bench.Verify(days);
        Bench.Ratio("the tenth daily file", times[1], "the first", times[0], 1.2);
        bench.Size("database size, ten daily files", days.Sum(day => day.Total.Rows));
    }

    public static void Large(Bench bench)
    {
        var (small, large) = (Million.WriteCsv(bench.PathOf("in")), (Million with { Intervals = 1000 }).WriteCsv(bench.PathOf("in")));
        var times = Bench.Race(3, () => bench.LoadAnew(small), () => bench.LoadAnew(large));
        Bench.Ratio("CSV, ten million rows", times[1], "a million", times[0], 11);
        Bench.Limit("peak memory, ten million rows", times[1].Megabytes, "MB", 256);
        Bench.Limit("peak memory, exporting them as CSV", Exports.Csv(bench, large.Total).Megabytes, "MB", 256);
        Bench.Limit("peak memory, exporting them as Parquet", Exports.Parquet(bench, large.Total).Megabytes, "MB", 256);
    }

    public static void Reconcile(Bench bench)
    {
        var day = new Readings(60_000, 96).WriteCsv(bench.PathOf("in"));
        var times = Bench.Race(3, () => bench.LoadAnew(day), () => bench.Pnwsgd("reconcile"));
        Bench.Require(bench.ReadingsChecked() == day.Total.Rows, "The reconciliation did not check every reading.");
        Bench.Ratio("reconciling a day of 60,000 streams", times[1], "loading it", times[0], 1);
        Bench.Limit("peak memory, reconciling", times[1].Megabytes, "MB", 512);
    }

    private static Timing Import(Bench bench, DataFile csv)
    {
        var database = bench.PathOf("import.db");
        File.Delete(database);
        var time = Bench.Time(
            "sqlite3",
            database,
            "CREATE TABLE m (UtilityID TEXT, DataStreamID TEXT, StartDateTime TEXT, EndDateTime TEXT, IntervalDuration TEXT, "
                + "Value REAL, Units TEXT, Status TEXT, PRIMARY KEY (UtilityID, DataStreamID, StartDateTime, EndDateTime)) WITHOUT ROWID",
            $".import --csv --skip 1 '{csv.Path}' m"
        );
        csv.Total.Check("sqlite3's table", Shell.Run("sqlite3", database, PeerTotal).Output);
        return time;
    }

    private static Timing Copy(Bench bench, DataFile csv, string duckdb)
    {
        var database = bench.PathOf("copy.duckdb");
        File.Delete(database);
        var time = Bench.Time(
            duckdb,
            database,
            "CREATE TABLE m (UtilityID TEXT, DataStreamID TEXT, StartDateTime TIMESTAMP, EndDateTime TIMESTAMP, IntervalDuration TEXT, "
                + "Value DOUBLE, Units TEXT, Status TEXT, PRIMARY KEY (UtilityID, DataStreamID, StartDateTime, EndDateTime)); "
                + $"COPY m FROM '{csv.Path}' (HEADER)"
        );
        csv.Total.Check("DuckDB's table", Shell.Run(duckdb, "-list", "-noheader", database, PeerTotal).Output);
        return time;
    }
}
