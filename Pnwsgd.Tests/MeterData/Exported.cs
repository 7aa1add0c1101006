using System.Globalization;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Tests.MeterData;

/// <summary>Exports for tests to bend, and short ways to say what they give.</summary>
internal static class Exported
{
    public const string Titles = "Name,Occupant Secret\nAddress,\"7 Secret Lane, Hiddenton\"\nAccount Number,5001\nService,S1\n\n";
    public const string OpowerHeader = "TYPE,DATE,START TIME,END TIME,USAGE (kWh),COST,NOTES";
    public const string TexasHeader =
        "ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,CONSUMPTION_SURPLUSGENERATION";

    public static readonly ReadOptions Pacific = Parsed.Lenient with
    {
        Utilities = ["AV"],
        TimeZone = ZoneClock.Named("America/Los_Angeles"),
    };

    public static TestFile Lines(params IEnumerable<string> lines) => new("export.csv", string.Concat(lines.Select(line => line + "\n")));

    /// <summary>The rows are given without their TYPE.</summary>
    public static TestFile Opower(params string[] rows) =>
        Lines(rows.Select(row => $"Electric usage,{row}").Prepend(Titles + OpowerHeader));

    public static Parsed Read(TestFile file, ReadOptions options = null) => Parsed.Of(file, options ?? Pacific);

    /// <summary>By one layout, whose JSON may have apostrophes for its quotes.</summary>
    public static Parsed By(string layout, params string[] lines) => Read(Lines(lines), With(layout));

    public static ReadOptions With(params string[] layouts) =>
        Pacific with
        {
            Layouts = [.. layouts.Select((json, i) => new LayoutFile($"own{i + 1}.json", json.Replace('\'', '"')))],
        };

    /// <summary>Of a file that must be valid, as "stream start duration value unit status".</summary>
    public static string[] Readings(this Parsed parsed)
    {
        Assert.That(parsed.Errors, Is.Empty);
        return
        [
            .. parsed.RowsOf("Measurements").Select(row => $"{row[0]} {row[1][..16]} {row[3]} {row[4]} {row[5]} {row[6].Split(' ')[0]}"),
        ];
    }

    /// <summary>As "UTC start-end=value", in order of time.</summary>
    public static string Spans(this Parsed parsed)
    {
        Assert.That(parsed.Errors, Is.Empty);
        return string.Join(
            ' ',
            parsed
                .RowsOf("Measurements")
                .OrderBy(row => row[1], StringComparer.Ordinal)
                .Select(row => $"{row[1][11..16]}-{row[2][11..16]}={row[4]}")
        );
    }

    public static string Numbers(int first, int count) =>
        string.Join(',', Enumerable.Range(first, count).Select(i => i.ToString(CultureInfo.InvariantCulture)));
}
