namespace Pnwsgd.Benchmarks;

internal static class LoadCases
{
    private const int Rounds = 5;

    private static readonly Readings Million = new(10_000, 100);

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
            () => bench.LoadAnew(csv)
        );
        Bench.Ratio("XML, a million rows", times[1], "xmllint validating", times[0], 0.75);
        Bench.Ratio("CSV, a million rows", times[5], "sqlite3 .import", times[3], 0.7);
        Bench.Ratio("XML ordered by time", times[2], "ordered by stream", times[1], 1.5);
        Bench.Ratio("CSV ordered by time", times[4], "ordered by stream", times[5], 1.5);
        Bench.Limit("peak memory, a million rows", new[] { times[1], times[2], times[4], times[5] }.Max(time => time.Megabytes), "MB", 256);
        Bench.Limit("database size, one file", (double)new FileInfo(bench.Database).Length / csv.Rows, "bytes a row", 50);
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
        Bench.Ratio("the tenth daily file", times[1], "the first", times[0], 1.5);
        Bench.Limit(
            "database size, ten daily files",
            (double)new FileInfo(bench.Database).Length / days.Sum(day => day.Rows),
            "bytes a row",
            50
        );
    }

    public static void Large(Bench bench)
    {
        var (small, large) = (Million.WriteCsv(bench.PathOf("in")), (Million with { Intervals = 1000 }).WriteCsv(bench.PathOf("in")));
        var times = Bench.Race(3, () => bench.LoadAnew(small), () => bench.LoadAnew(large));
        Bench.Ratio("CSV, ten million rows", times[1], "a million", times[0], 11);
        Bench.Limit("peak memory, ten million rows", times[1].Megabytes, "MB", 256);
    }

    public static void Reconcile(Bench bench)
    {
        var day = new Readings(60_000, 96).WriteCsv(bench.PathOf("in"));
        var times = Bench.Race(3, () => bench.LoadAnew(day), () => bench.Pnwsgd("reconcile"));
        if (
            !File.ReadAllText(Directory.GetFiles(Path.Combine(bench.Data, "reports"), "*.json").Single())
                .Contains($"\"readingsChecked\": {day.Rows},", StringComparison.Ordinal)
        )
        {
            throw new InvalidOperationException("The reconciliation did not check every reading.");
        }

        Bench.Ratio("reconciling a day of 60,000 streams", times[1], "loading it", times[0], 1);
        Bench.Limit("peak memory, reconciling", times[1].Megabytes, "MB", 512);
    }

    private static Timing Import(Bench bench, DataFile csv)
    {
        var database = bench.PathOf("import.db");
        File.Delete(database);
        return Bench.Time(
            "sqlite3",
            database,
            "CREATE TABLE m (UtilityID TEXT, DataStreamID TEXT, StartDateTime TEXT, EndDateTime TEXT, IntervalDuration TEXT, Value REAL, Units TEXT, Status TEXT, "
                + "PRIMARY KEY (UtilityID, DataStreamID, StartDateTime, EndDateTime)) WITHOUT ROWID",
            $".import --csv --skip 1 '{csv.Path}' m"
        );
    }
}
