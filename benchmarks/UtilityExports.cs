namespace Pnwsgd.Benchmarks;

/// <summary>Whole days of readings as other systems write them. Their streams are not defined beforehand.</summary>
internal static class UtilityExports
{
    public static DataFile WriteTexas(Readings readings, string folder)
    {
        var path = Path.Combine(folder, "IntervalData.csv");
        var rows =
            from stream in Enumerable.Range(0, readings.Streams)
            from interval in Enumerable.Range(0, readings.Intervals)
            let start = Readings.TimeOf(interval)
            select $"'100000000{stream:00000000},{start:MM/dd/yyyy},02/01/2013 06:00:00,{start:HH:mm},{start.AddMinutes(15):HH:mm},"
                + $"{readings.Thousandths(stream, interval) / 1000m},A,Consumption";
        File.WriteAllLines(
            path,
            rows.Prepend(
                "ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,CONSUMPTION_SURPLUSGENERATION"
            )
        );
        return new DataFile(path, Streams: 0, readings.TotalOf());
    }

    public static DataFile WriteNem12(Readings readings, string folder)
    {
        string Day(int stream, int[] intervals) =>
            $"300,{Readings.TimeOf(intervals[0]):yyyyMMdd},"
            + $"{string.Join(',', intervals.Select(i => readings.Thousandths(stream, i) / 1000m))},A,,,,";

        var path = Path.Combine(folder, "nem12.csv");
        var records = Enumerable
            .Range(0, readings.Streams)
            .SelectMany(stream =>
                Enumerable
                    .Range(0, readings.Intervals)
                    .Chunk(Fleet.PerDay)
                    .Select(day => Day(stream, day))
                    .Prepend($"200,NMI{stream:0000000},E1,1,E1,N1,M{stream},kWh,15,")
            );
        File.WriteAllLines(path, records.Prepend("100,NEM12,201302010600,MDP,RETAILER").Append("900"));
        return new DataFile(path, Streams: 0, readings.TotalOf());
    }
}
