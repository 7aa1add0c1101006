using Pnwsgd.Core;
using Pnwsgd.Tests.GreenButton;

namespace Pnwsgd.Tests.Support;

/// <summary>What can befall a site's database, and what must be the same afterwards.</summary>
internal static class Backups
{
    private static readonly string[] Ledgers =
        ["FileDays", "Uploads", "Acts", "Polls", "Findings", "FindingStreams", "Reconciliations", "Ledger"];

    /// <summary>Every view but those of findings, whole: with FileID and the ledger's times.</summary>
    public static string[] EveryView(this Site site) =>
        [
            .. File.ReadLines(Repository.PathOf("Pnwsgd.Tests/Compatibility/Surface/views.txt"))
                .Select(column => column.Split('.')[0])
                .Distinct()
                .Except(["Findings", "FindingStreams"])
                .SelectMany(view => site.Query($"SELECT * FROM pnwsgd.{view}").Select(row => $"{view}: {row}")),
        ];

    public static void LoseDatabase(this Site site) => site.RestoreDatabase(null);

    /// <summary>Gives what <see cref="RestoreDatabase"/> takes.</summary>
    public static string BackUpDatabase(this Site site)
    {
        var name = $"backup{Guid.NewGuid():N}"[..14];
        site.Execute(
            site.Server is null
                ? $"VACUUM INTO '{site.Files.PathOf(name)}'"
                : string.Concat(Tables.Select(table => $"SELECT * INTO dbo.{name}{table} FROM pnwsgd_store.{table};"))
        );
        return name;
    }

    /// <summary>A server's tables are emptied and filled again, because not every server that the tests run on can restore a backup.</summary>
    public static void RestoreDatabase(this Site site, string backup)
    {
        if (site.Server is null)
        {
            site.Disconnect();
            Array.ForEach(Directory.GetFiles(site.Files.PathOf("data"), "pnwsgd.db*"), File.Delete);
            if (backup is not null)
            {
                File.Copy(site.Files.PathOf(backup), site.Files.PathOf("data/pnwsgd.db"));
            }

            return;
        }

        var tables = Tables;
        site.Execute(string.Concat(tables.Select(table => $"DELETE FROM pnwsgd_store.{table};")));
        foreach (var table in backup is null ? [] : tables.Reverse())
        {
            var columns = string.Join(", ", site.ColumnsOf(table, "pnwsgd_store"));
            var copy = $"INSERT INTO pnwsgd_store.{table} ({columns}) SELECT {columns} FROM dbo.{backup}{table};";
            var hasCounter = table == "Ledger" || Lookups.Contains(table);
            site.Execute(
                hasCounter ? $"SET IDENTITY_INSERT pnwsgd_store.{table} ON; {copy} SET IDENTITY_INSERT pnwsgd_store.{table} OFF;" : copy
            );
        }
    }

    public static string JournalOf(this Site site) => site.Files.PathOf("data/journal/0000000001.jsonl");

    public static string OriginalOf(this Site site, long fileId) =>
        site.Files.PathOf(
            $"data/archive/{site.Query(FormattableString.Invariant($"SELECT ArchivePath FROM pnwsgd.Files WHERE FileID = {fileId}"))[0]}"
        );

    /// <summary>Each open error of a reconciliation, as its check and its subject.</summary>
    public static string[] Errors(this Site site, params string[] options) =>
        [
            .. site.Run(["reconcile", "--json", .. options])
                .Lines.Where(finding => (string)finding["severity"] == "error")
                .Select(finding => $"{finding["check"]} {finding["subject"]}"),
        ];

    public static TestFile FeedOf(int day, int value, params int[] hours) =>
        Feed.Dated(
            FormattableString.Invariant($"2024-02-{day:00}T00:00:00Z"),
            Feed.Customer(string.Concat(hours.Select(hour => Feed.Hour(hour, value + hour))))
        );

    private static IEnumerable<string> Lookups =>
        DataFiles.Formats.Tables.SelectMany(table => table.Columns).Select(column => column.Lookup?.Name).OfType<string>().Distinct();

    /// <summary>Those that refer to others come first.</summary>
    public static string[] Tables =>
        [.. DataFiles.Formats.Tables.SelectMany(t => new[] { t.Name, $"{t.Name}History" }), .. Lookups, .. Books.DerivedTables, .. Ledgers];
}
