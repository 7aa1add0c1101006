using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Pnwsgd.Tests.Lake;

/// <summary>A site's lake, which is its folder "lake".</summary>
internal static class Lakes
{
    public const string FirstDay = "Measurements/UtilityID=AV/Day=2012-01-01/pnwsgd.parquet";

    private static readonly string[] ByDay = ["Measurements", "MeasurementDetails", "IntervalReadings"];

    /// <summary>Each view that is kept whole.</summary>
    public static readonly string[] SmallViews =
    [
        .. File.ReadLines(Repository.PathOf("Pnwsgd.Tests/Compatibility/Surface/views.txt"))
            .Select(column => column.Split('.')[0])
            .Distinct()
            .Except([.. ByDay, "MeasurementHistory", "TestCaseMeasurements"]),
    ];

    public static string InLake(this Site site, string path = "") => site.Files.PathOf($"lake/{path}");

    public static Outcome RunLake(this Site site, params string[] options) => site.Run(["lake", site.InLake(), "--json", .. options]);

    public static void KeepLake(this Site site) => site.Settings["Lake"] = new JsonObject { ["Directory"] = "lake" };

    /// <summary>
    /// Updates the lake and holds its readings against the database. Gives how many days were read, and then each file that was written
    /// or removed, such as "+Measurements 01-02" and "-MeasurementDetails 01-02".
    /// </summary>
    public static string Update(this Site site, params string[] options)
    {
        Dictionary<string, DateTime> Days() =>
            site.Files.Files("lake").Where(IsDay).ToDictionary(path => path, path => File.GetLastWriteTimeUtc(site.InLake(path)));

        var before = Days();
        var read = (int)site.RunLake(options).Expect(0).Line["read"] - SmallViews.Length;
        var after = Days();
        site.AssertLakeShows(ByDay);
        var changes = after.Except(before).Select(file => $"+{file.Key}").Concat(before.Keys.Except(after.Keys).Select(path => $"-{path}"));
        var days = changes.Select(path => Regex.Match(path, @"^(.\w+)/.*Day=\d+-(.*)/").Groups).GroupBy(m => m[1].Value, m => m[2].Value);
        return string.Join(", ", [FormattableString.Invariant($"read {read}"), .. days.Select(d => $"{d.Key} {string.Join(' ', d)}")]);
    }

    public static void AssertLakeShows(this Site site, params string[] views)
    {
        foreach (var view in views.Length > 0 ? views : [.. ByDay, .. SmallViews])
        {
            // SQL Server's driver gives a wall clock as it gives any time, and that column is the last.
            var expected = site.Query($"SELECT * FROM pnwsgd.{view}").Select(row => view == "MeasurementDetails" ? row.TrimEnd('Z') : row);
            var files = site.Files.Files($"lake/{view}").Where(path => !ByDay.Contains(view) || IsDay($"{view}/{path}"));
            Assert.That(files.SelectMany(path => RowsOf(site, view, path)).Order(), Is.EqualTo(expected.Order()), view);
        }
    }

    private static bool IsDay(string path) => Regex.IsMatch(path, @"^\w+/UtilityID=[^/]+/Day=[\d-]+/pnwsgd.parquet$");

    private static IEnumerable<string> RowsOf(Site site, string view, string path)
    {
        var table = ParquetTable.Read(site.InLake($"{view}/{path}"));
        if (path.Split('/', '=') is not [_, var utility, _, var day, _])
        {
            return table.Rows;
        }

        Assert.That(table["StartDateTime"].Select(start => start[..10]).Distinct(), Is.EqualTo([day]));
        return table.Rows.Select(row => $"{Uri.UnescapeDataString(utility)}|{row}");
    }
}
