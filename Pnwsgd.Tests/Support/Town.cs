using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Support;

/// <summary>A small utility with hourly streams: A01 to A03 on feeder FA, and B01 to B03 on feeder FB. Hours count from 2012.</summary>
internal static class Town
{
    public static readonly string[] Meters = ["A01", "A02", "A03", "B01", "B02", "B03"];

    public static TestFile[] Records(string utility = "AV") =>
        [
            Csv("ServiceLocationInformation", ["L-A,,,,,Sub,FA,", "L-B,,,,,Sub,FB,"], utility: utility),
            Csv("DataStreamInformation", Meters.Select(meter => $"{meter},,,L-{meter[0]},Transactive,Quantity"), utility: utility),
        ];

    /// <summary>The first four days' readings for which the test holds, in a message of this number.</summary>
    public static TestFile Readings(int message, Func<string, int, bool> isSent, string utility = "AV") =>
        Csv(
            "Measurement",
            from meter in Meters
            from hour in Enumerable.Range(0, 96)
            where isSent(meter, hour)
            select Hourly(meter, hour, Month.Load(hour)),
            message,
            utility
        );

    /// <summary>Each as its check, subject, times and number of streams, in the list's order.</summary>
    public static string[] Findings(this Site site, params string[] options) =>
        [
            .. site.Run(["findings", "list", "--json", .. options])
                .Expect(0)
                .Lines.Select(f => $"{f["check"]}|{f["subject"]}|{f["from"]}|{f["to"]}|{f["streams"]}"),
        ];
}
