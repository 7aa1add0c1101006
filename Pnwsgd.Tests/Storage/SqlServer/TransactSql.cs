using System.Text.RegularExpressions;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using Pnwsgd.Core;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.GreenButton;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.SqlServer;

namespace Pnwsgd.Tests.Storage.SqlServer;

/// <summary>The project's T-SQL, as SQL Server would get it, and Microsoft's parser at the level of SQL Server 2019.</summary>
internal static class TransactSql
{
    public static IEnumerable<string> Files =>
        ((string[])["Pnwsgd.Loader", "deploy"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.sql", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Where(path => !path.Contains("Sqlite", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    public static IReadOnlyList<Migration> Migrations =>
        [
            .. Product.MigrationFolders.SelectMany(
                folder => folder.For(new SqlServerStore("Database=x"))
            ).OrderBy(m => m.Name, StringComparer.Ordinal)
        ];

    public static List<TSqlStatement> Migrated => Statements(string.Join("GO\n", Migrations.Select(migration => migration.Sql)));

    public static string PartitionScript => File.ReadAllText(Repository.PathOf("deploy/sqlserver-partitions.sql"));

    /// <summary>A file's SQL for each table that it is run on.</summary>
    public static IEnumerable<string> FormsOf(string file)
    {
        var sql = File.ReadAllText(Repository.PathOf(file));
        var tables = DataFiles.Formats.Tables.Select(StoredTable.Of).ToList();
        var (readings, summaries) = (StoredTable.Of(FeedTables.IntervalReadings), tables.Where(t => t.Table.IndexOf("Occurrence") >= 0));
        static string Move(StoredTable table, string sql, string which) =>
            table.Expand(sql, ("Source", table.Expand("$(Table)")), ("Target", table.Expand("$(History)")), ("Which", table.Expand(which)));

        return Path.GetFileNameWithoutExtension(file) switch
        {
            "ApplyStage" => tables.Select(table => new StagingSql(table)).Select(staging => staging.Create + staging.Apply),
            "ResolveLookup" => tables.Select(t => new StagingSql(t)).SelectMany(
                s => s.Lookups.Select(lookup => s.Create + s.Resolve(lookup))
            ),
            "ReadSeries" => tables
                .Where(table => table.Table.SeriesEnd is not null)
                .Select(
                    table => new MeasurementWindow("AV", [1, 2], default, default, 1).Sql("Storage/SqlServer/ReadSeries", table, "FileID")
                ),
            "Versions" => tables
                .Where(table => table.Subject.Lookup is null)
                .Select(table => table.Expand(sql, ("Selected", "1"), ("IsStated", " AND f.TransactionType = 'Any'"))),
            "SentReadings" or "Tracks" => [readings.Expand(sql, ("Series", "1, 2"))],
            "SentSummaries" => summaries.Select(table => table.Expand(sql)),
            "Move" => [Move(readings, sql, RowMoves.ReadingsOfRun), .. summaries.Select(table => Move(table, sql, RowMoves.OneSummary))],
            "ReadBack" => tables.Select(table => table.Expand(sql, ("OfFiles", "FileID IN (1, 2)"))),
            "HeldRows" or "HeldSubjects" =>
                from table in tables
                where table.Table.DefinedBy is not null
                let staging = new StagingSql(table)
                select staging.Create + table.Expand(sql, ("Touched", staging.TouchedSubjects)),
            _ => sql.Contains("$(", StringComparison.Ordinal) ? tables.Select(table => table.Expand(sql)) : [sql],
        };
    }

    public static List<TSqlStatement> Statements(string sql)
    {
        // Dapper turns a list into its members.
        var text = Regex.Replace(sql, @"IN (@\w+)", "IN (${1}1, ${1}2)");
        var script = (TSqlScript)new TSql150Parser(initialQuotedIdentifiers: true).Parse(new StringReader(text), out var errors);
        Assert.That(errors.Select(error => FormattableString.Invariant($"line {error.Line}: {error.Message}")), Is.Empty, sql);
        return [.. script.Batches.SelectMany(batch => batch.Statements)];
    }

    /// <summary>Those of one kind, at any depth.</summary>
    public static List<T> Parts<T>(this IEnumerable<TSqlFragment> fragments)
    {
        var finder = new Finder<T>();
        fragments.ToList().ForEach(fragment => fragment.Accept(finder));
        return finder.Found;
    }

    /// <summary>As it was written.</summary>
    public static string Text(this TSqlFragment fragment) =>
        string.Concat(fragment.ScriptTokenStream.Take(fragment.FirstTokenIndex..(fragment.LastTokenIndex + 1)).Select(token => token.Text));

    public static IEnumerable<string> ColumnsOf(QueryExpression query) =>
        query is BinaryQueryExpression union
            ? ColumnsOf(union.FirstQueryExpression)
            : ((QuerySpecification)query)
                .SelectElements.Cast<SelectScalarExpression>()
                .Select(column =>
                    column.ColumnName?.Value ?? ((ColumnReferenceExpression)column.Expression).MultiPartIdentifier.Identifiers[^1].Value
                );

    private sealed class Finder<T> : TSqlFragmentVisitor
    {
        public List<T> Found { get; } = [];

        public override void Visit(TSqlFragment fragment) => Found.AddRange(fragment is T found ? [found] : []);
    }
}
