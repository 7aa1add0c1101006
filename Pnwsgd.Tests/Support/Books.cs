using System.IO.Compression;
using System.Security.Cryptography;
using Pnwsgd.Core;

namespace Pnwsgd.Tests.Support;

/// <summary>What must hold of a site after any test, worked out from the rows and files themselves.</summary>
internal static class Books
{
    public static readonly string[] DataViews =
    [
        "DataStreams",
        "Devices",
        "DeviceDataStreams",
        "ServiceLocations",
        "Customers",
        "Measurements",
        "HeldMeasurements",
        "MeasurementHistory",
        "MembershipConfigs",
        "MembershipEvents",
        "TestCaseEvents",
        "DeviceEvents",
        "HeldDeviceEvents",
        "MembershipPeriods",
        "TestCaseMeasurements",
        "MeasurementDetails",
        "DevicePeriods",
        "LocationPeriods",
        "CustomerPeriods",
        "DataStreamPeriods",
        "TestCasePeriods",
    ];

    public static readonly string[] DerivedTables =
    [
        "DeviceSpans",
        "ListingSpans",
        "LocationSpans",
        "CustomerSpans",
        "AttachmentSpans",
        "MembershipSpans",
        "StreamDetails",
        "ClockSpans",
        "LastWords",
    ];

    private static readonly string[] OtherFormatsViews =
    [
        "UsagePoints",
        "ReadingTypes",
        "IntervalReadings",
        "UsageSummaries",
        "PowerQualitySummaries",
        "HsmMonitors",
        "HsmChannels",
        "HsmTriggers",
        "HsmTriggeredEvents",
        "HsmTransactions",
        "HsmRecordings",
        "HsmChannelPeriods",
        "HsmTriggerPeriods",
        "HsmRecordingChannels",
        "HsmRecordingTriggers",
    ];

    public static string[] Snapshot(this Site site) =>
        [.. DataViews.Concat(OtherFormatsViews).SelectMany(view => site.View(view).Select(row => $"{view}: {row}"))];

    /// <summary>Rows read = current + held + superseded + repeated + rejected, every original is archived, and no spool is left.</summary>
    public static void AssertBalanced(this Site site)
    {
        // The streams that an export defines are not among its rows.
        static string Counted(string table) => table.Contains(".DataStreams") ? " AND f.TransactionType <> 'MeasurementTransaction'" : "";
        string Rows(IEnumerable<string> tables) =>
            string.Join(" + ", tables.Select(table => $"(SELECT COUNT(*) FROM {table} t WHERE t.FileID = f.FileID{Counted(table)})"));

        var counted = DataFiles.Formats.Tables.Where(table => table.IsCounted).Select(table => table.Name).ToList();
        var (current, superseded) = (
            Rows(counted.Select(name => DataViews.Contains(name) ? $"pnwsgd.{name}" : $"pnwsgd_store.{name}")),
            Rows(counted.Select(name => $"pnwsgd_store.{name}History"))
        );
        var held = Rows(["pnwsgd.HeldMeasurements", "pnwsgd.HeldDeviceEvents"]);
        Assert.That(
            site.Query(
                "SELECT FileID, RowsCurrent, RowsHeld, RowsSuperseded, CASE WHEN Outcome = 'loaded' THEN RowsRead ELSE 0 END FROM pnwsgd.Files"
            ),
            Is.EqualTo(
                site.Query(
                    $"SELECT FileID, c, h, s, c + h + s + r FROM ("
                        + $"SELECT FileID, RowsRepeated + RowsRejected AS r, {current} AS c, {held} AS h, "
                        + $"{superseded} AS s FROM pnwsgd.Files f) x"
                )
            ),
            "the ledger's counts against the rows in the tables"
        );

        var originals = site.Query("SELECT DISTINCT ArchiveSha256, ArchivePath FROM pnwsgd_store.Ledger WHERE Outcome <> 'purged'");
        string Described(string path)
        {
            var isCompressed = !Array.Exists(originals, original => original.EndsWith($"|{path}", StringComparison.Ordinal));
            using var file = File.OpenRead(site.Files.PathOf($"data/archive/{path}"));
            using Stream bytes = isCompressed && path.EndsWith(".gz", StringComparison.Ordinal)
                ? new GZipStream(file, CompressionMode.Decompress)
                : file;
            return $"{Convert.ToHexStringLower(SHA256.HashData(bytes))}|{(bytes == file ? path : path[..^3])}";
        }

        Assert.That(
            site.Files.Files("data/archive").Select(Described).Distinct(),
            Is.EquivalentTo(originals),
            "the archive against the ledger"
        );
        Assert.That(
            site.Files.Files("data/journal").SelectMany(name => File.ReadLines(site.Files.PathOf($"data/journal/{name}"))),
            Is.EquivalentTo(site.Query("SELECT Line FROM pnwsgd_store.Acts")),
            "the journal against the ledger"
        );
        Assert.That(site.Files.Files("data/spool"), Is.Empty, "the spool");
    }

    /// <summary>Empties the database and the archive, which is much faster than making new ones.</summary>
    public static void Wipe(this Site site)
    {
        var tables = DataFiles.Formats.Tables.SelectMany(table => new[] { table.Name, $"{table.Name}History" })
            .Concat([.. DerivedTables, "FileDays", "Uploads", "Ledger", "Acts"]);
        site.Execute(string.Concat(tables.Select(table => $"DELETE FROM pnwsgd_store.{table};")));
        Directory.Delete(site.Files.Folder("data/archive"), recursive: true);
        Directory.Delete(site.Files.Folder("data/journal"), recursive: true);
    }
}
