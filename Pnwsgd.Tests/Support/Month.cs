using System.Globalization;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Support;

/// <summary>January 2012 at one utility, with nothing wrong: hourly meters S00 to S11, and streams that only look as if they had gaps.</summary>
internal static class Month
{
    public const int Hours = 31 * 24;

    public static readonly string[] Meters = [.. Enumerable.Range(0, 12).Select(i => FormattableString.Invariant($"S{i:00}"))];

    public static string At(int hour) => FormattableString.Invariant($"{new DateTime(2012, 1, 1).AddHours(hour):s}Z");

    public static double Load(int hour) => Math.Round(1.5 + Math.Sin(hour * Math.PI / 12) + (hour % 7 * 0.01), 3);

    public static string Device(string stream, string outOfService = "") =>
        $"D-{stream},Electric meter,,,,,2011-06-01T00:00:00Z,{outOfService},L-{stream},,{stream}";

    public static string Definition(string stream, string type = "Electrical (real) energy") =>
        $"{stream},,D-{stream},L-{stream},{type},Interval total (cumulative)";

    /// <param name="edit">Changes a meter's reading, or drops it by giving null.</param>
    public static TestFile[] Files(Func<string, int, string, string> edit = null)
    {
        string[] streams = [.. Meters, "LATE", "RETIRED", "FINER"];
        string[] readings =
        [
            .. Meters
                .SelectMany(meter =>
                    Enumerable.Range(0, Hours).Select(hour => (edit ?? ((_, _, row) => row))(meter, hour, Hourly(meter, hour, Load(hour))))
                )
                .OfType<string>(),
            .. Enumerable
                .Range(400, Hours - 400)
                .Select(hour => Hourly("LATE", hour, Load(hour)).Replace("kWh", hour % 2 == 0 ? "kWh" : "kW·h", StringComparison.Ordinal)),
            .. Enumerable.Range(0, 200).Select(hour => Hourly("RETIRED", hour, Load(hour))),
            .. Enumerable
                .Range(0, 120)
                .Select(i => $"FINER,{At(6 * i)},{At(6 * i)},PT0S,{Load(i).ToString(CultureInfo.InvariantCulture)},kWh,Actual Reading"),
            .. Enumerable
                .Range(720, 24)
                .Select(hour => $"FINER,{At(hour)},{At(hour)},PT0S,{Load(hour).ToString(CultureInfo.InvariantCulture)},kWh,Actual Reading"),
            .. ((int[])[3, 4, 50, 290, 300, 571]).Select(hour => $"OUTAGES,{At(hour)},{At(hour + 1)},PT1H,1,events,Actual Reading"),
            $"ONCE,{At(0)},2013-01-01T00:00:00Z,P1Y,1.6,fractional,Calculated Reading",
            .. Enumerable.Range(1, 12).Select(month => $"BILL,{LocalMonth(month)},{LocalMonth(month + 1)},P1M,40,$,Actual Reading"),
        ];
        return
        [
            Csv("ServiceLocationInformation", streams.Select(stream => $"L-{stream},,,,,,,")),
            Csv(
                "Customer",
                streams
                    .Select(stream => $"C-{stream},,L-{stream},2011-06-01T00:00:00Z,")
                    .Append("C-OLD,,L-S00,2011-02-01T00:00:00Z,2011-06-01T00:00:00Z")
            ),
            Csv("DeviceInformation", streams.Select(stream => Device(stream, stream == "RETIRED" ? At(200) : ""))),
            Csv(
                "DataStreamInformation",
                [
                    .. streams.Select(stream => Definition(stream)),
                    "OUTAGES,,,,Count,Quantity",
                    "ONCE,,,,SAIFI,Quantity",
                    "BILL,,,,Cost,Quantity",
                ]
            ),
            Csv("MembershipConfig", [.. Meters.Select(meter => $"{meter},,AV-01-1.4,EM,"), $"S00,,AV-01-1.4,CM,{At(100)}"]),
            Csv(
                "MembershipEvent",
                [$"S00,AV-01-1.4,Leave,EM,Change in test case,{At(100)}", $"S00,AV-01-1.4,Enter,CM,Change in test case,{At(100)}"]
            ),
            Csv("Measurement", readings),
        ];
    }

    /// <summary>Midnight Pacific time on the first of a month, counted from January 2011.</summary>
    private static string LocalMonth(int month) =>
        FormattableString.Invariant($"{new DateTime(2011, 1, 1).AddMonths(month - 1).AddHours(month is > 3 and < 12 ? 7 : 8):s}Z");
}
