namespace Pnwsgd.Benchmarks;

internal static class PeriodCases
{
    private const string Day = "WHERE StartDateTime >= '2013-01-02T00:00:00' AND StartDateTime < '2013-01-03T00:00:00'";

    /// <summary>Three days of 5,000 meters on 50 feeders. A tenth of them move on the day that is summed.</summary>
    public static void Details(Bench bench)
    {
        var readings = new Readings(5000, 3 * 96).WriteCsv(bench.PathOf("in"));
        bench.LoadAnew(readings);
        var meters = readings.Streams;
        bench.Pnwsgd("load", Locations(bench, meters), Devices(bench, meters, 1, 0), Devices(bench, meters, 2, meters / 10));
        const string Sum = "SUM(CAST(ROUND(BaseValue) AS INTEGER))";
        var times = Bench.Race(
            5,
            () => Bench.Time("sqlite3", bench.Database, $"SELECT {Sum} FROM Measurements {Day}"),
            () => Bench.Time("sqlite3", bench.Database, $"SELECT {Sum} FROM MeasurementDetails {Day} GROUP BY FeederID")
        );
        var feeders = times[1].Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (feeders.Length != 50 || $"{feeders.Sum(long.Parse)}" != times[0].Output.Trim())
        {
            throw new InvalidOperationException("The feeders do not add up to the day's sum.");
        }

        Bench.Ratio("a day's sum by feeder, through MeasurementDetails", times[1], "the sum through Measurements", times[0], 3);
    }

    /// <summary>A utility that sends all its 60,000 devices every night, of which 20 more have moved each time.</summary>
    public static void Records(Bench bench)
    {
        const int Meters = 60_000;
        bench.Reset(Meters);
        bench.Pnwsgd("load", Locations(bench, Meters));
        var nights = Enumerable.Range(1, 20).Select(night => bench.Pnwsgd("load", Devices(bench, Meters, night, 20 * (night - 1)))).ToList();
        Timing Median(Range range) => nights[range].OrderBy(time => time.Seconds).ElementAt(1);

        Bench.Ratio("60,000 devices sent again, on the twentieth night", Median(17..20), "the third", Median(1..4), 1.4);
        Bench.Limit("peak memory, 60,000 devices", nights.Max(time => time.Megabytes), "MB", 512);
    }

    private static string Locations(Bench bench, int count) =>
        Write(
            bench,
            "ServiceLocationInformation",
            1,
            "ServiceLocationID,ServiceLocationDescription,TimeZone,DSTEnabled,UTCOffset,SubstationID,FeederID,PhaseCode",
            Enumerable.Range(0, count).Select(i => $"L{i:000000},,PT,true,-8,S{i % 5},F{i % 50},A")
        );

    private static string Devices(Bench bench, int count, int day, int moved) =>
        Write(
            bench,
            "DeviceInformation",
            day,
            "DeviceID,Device,Model,Manufacturer,HardwareVersion,SoftwareVersion,OutServiceDateTime,CustomerID,InServiceDateTime,ServiceLocationID,DataStreamID",
            Enumerable
                .Range(0, count)
                .Select(i =>
                    $"M{i:000000},Electric meter,,,,,,C{i:000000},"
                    + (i < moved ? $"2013-01-02T12:00:00Z,L{i + 1:000000}," : $"2012-06-01T00:00:00Z,L{i:000000},")
                    + Readings.Id(i)
                )
        );

    private static string Write(Bench bench, string transaction, int day, string header, IEnumerable<string> rows)
    {
        var path = bench.PathOf($"AV-{transaction}Transaction-201301{day:00}T000000Z.csv");
        File.WriteAllLines(path, rows.Select(row => $"AV,{row}").Prepend($"UtilityID,{header}"));
        return path;
    }
}
