using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Pnwsgd.Loader.Storage;

/// <summary>
/// How a described table is laid out in a store: X holds the current row of each key and XHistory the superseded
/// ones, each with its FileID. It fills the $(...) placeholders of the SQL that is written once for all tables.
/// </summary>
internal partial class StoredTable
{
    private static readonly ConcurrentDictionary<Table, StoredTable> Layouts = [];

    protected StoredTable(Table table)
    {
        Table = table;
        var described = table.Columns.Index().OrderBy(column => !column.Item.IsKey);
        var columns = described
            .GroupBy(column => (object?)column.Item.Lookup ?? column.Index)
            .Select(group =>
            {
                var first = group.First().Item;
                return new StoredColumn(
                    first.Lookup?.KeyColumn ?? first.Name,
                    first.Lookup is null ? first.Type : ColumnType.Integer,
                    first.IsKey,
                    first.Lookup,
                    [.. group.Select(c => c.Index)]
                );
            })
            .ToList();

        // A lookup's rows belong to a utility, so a table that starts with one needs no column for it.
        Columns = columns[0].Lookup is null ? [new("UtilityID", ColumnType.Identifier, true, null, []), .. columns] : [.. columns];
    }

    public Table Table { get; }

    /// <summary>Key columns first, and without FileID.</summary>
    public StoredColumn[] Columns { get; }

    /// <summary>The stream or device that a time series is about.</summary>
    public StoredColumn Subject => Columns[0];

    /// <summary>The columns of the primary key.</summary>
    protected virtual IEnumerable<string> Keys => Columns.Where(column => column.IsKey).Select(column => column.Name);

    private IEnumerable<string> Values => Columns.Where(column => !column.IsKey).Select(column => column.Name);

    /// <summary>
    /// The plain layout. For a table of readings ask <see cref="StoreSession.LayoutOf"/>, since a store may have its own.
    /// </summary>
    public static StoredTable Of(Table table) => Layouts.GetOrAdd(table, described => new StoredTable(described));

    public IEnumerable<string> NamesIn(StoredColumn lookup) => lookup.Sources.Select(source => Table.Columns[source].Name);

    /// <summary>The expressions for $(Columns), from those for $(Cells), which are the <see cref="Columns"/>.</summary>
    public virtual IEnumerable<string> Stored(string[] cells) => cells;

    /// <summary>Only names from table descriptions go into the SQL, never a file's text.</summary>
    /// <param name="sql">Has placeholders such as $(Columns) or, with table aliases, $(SameKey a b).</param>
    /// <param name="own">Placeholders that only the caller knows.</param>
    public string Expand(string sql, params (string Name, string Text)[] own) =>
        Placeholder()
            .Replace(sql, match =>
            {
                var words = match.Groups[1].Value.Split(' ');
                var (a, b) = (words.Length > 1 ? words[1] + "." : "", words.Length > 2 ? words[2] + "." : "");
                return words[0] switch
                {
                    "Table" => $"pnwsgd_store.{Table.Name}",
                    "History" => $"pnwsgd_store.{Table.Name}History",
                    "Columns" => string.Join(", ", Keys.Concat(Values).Select(name => a + name)),
                    "Cells" => string.Join(", ", Columns.Select(c => a + c.Name)),
                    "Keys" => string.Join(", ", Keys.Select(key => a + key)),
                    "SameKey" => string.Join(" AND ", Keys.Select(key => $"{a}{key} = {b}{key}")),
                    "ValuesDiffer" => $"({string.Join(" OR ", Values.Select(v => Differ(a + v, b + v)).DefaultIfEmpty("1 = 0"))})",
                    "SetValues" => string.Concat(Values.Select(value => $"{value} = {a}{value}, ")),
                    "Outranks" => Outranks(a, b),
                    "InScope" => InScope(a),
                    "InSpan" => InSpan(a),
                    "OnAnyDay" => OnDays(a, "0", Wording.Id(long.MaxValue)),
                    "Subjects" => $"pnwsgd_store.{Subject.Lookup?.Name}",
                    "SubjectKey" => Subject.Name,
                    "SubjectName" => Table.Columns[0].Name,
                    "SeriesTime" => Table.SeriesTime!,
                    "SeriesEnd" => Table.SeriesEnd ?? Table.SeriesTime!,
                    "Definitions" => $"pnwsgd_store.{Table.DefinedBy?.Table.Name}",
                    var name => own.Single(placeholder => placeholder.Name == name).Text,
                };
            });

    /// <summary>What a search by subject between two times must say first, so that it can use the key. It ends in AND.</summary>
    protected virtual string OnDays(string alias, string from, string to) => "";

    private static string Differ(string a, string b) =>
        $"{a} <> {b} OR ({a} IS NULL AND {b} IS NOT NULL) OR ({a} IS NOT NULL AND {b} IS NULL)";

    [GeneratedRegex(@"\$\(([\w ]+)\)")]
    private static partial Regex Placeholder();

    /// <summary>Whether one entry of the ledger has precedence over another or, if there is no other, over the file @FileID.</summary>
    private string Outranks(string a, string b)
    {
        string States(string file) => $"CASE WHEN {file}TransactionType = '{Table.StatedBy}' THEN 1 ELSE 0 END";

        var (created, id, states) = b.Length > 0
            ? ($"{b}MessageCreationDateTime", $"{b}FileID", States(b))
            : ("@Created", "@FileID", $"(SELECT {States("own.")} FROM pnwsgd_store.Ledger own WHERE own.FileID = @FileID)");
        var isLater = $"({a}MessageCreationDateTime > {created} OR ({a}MessageCreationDateTime = {created} AND {a}FileID > {id}))";
        return Table.StatedBy is null ? isLater : $"({States(a)} > {states} OR ({States(a)} = {states} AND {isLater}))";
    }

    /// <summary>The rows of @UtilityID and, in a time series, from @From to @To: a part that the key can find without a scan.</summary>
    private string InScope(string alias) =>
        (
            Subject.Lookup is { } lookup
                ? $"{alias}{Subject.Name} IN (SELECT {Subject.Name} FROM pnwsgd_store.{lookup.Name} WHERE UtilityID = @UtilityID)"
                : $"{alias}UtilityID = @UtilityID"
        ) + (Table.SeriesTime is null ? "" : $" AND {InSpan(alias)}");

    private string InSpan(string alias) => $"{OnDays(alias, "@From", "@To")}{alias}{Table.SeriesTime} BETWEEN @From AND @To";
}

/// <param name="Name">The column in the database.</param>
/// <param name="Type">Its type; an integer for a lookup.</param>
/// <param name="IsKey">Part of the primary key.</param>
/// <param name="Lookup">The side table that it refers to, if any.</param>
/// <param name="Sources">The described columns that it comes from: none for the utility, several for some lookups.</param>
internal sealed record StoredColumn(string Name, ColumnType Type, bool IsKey, Lookup? Lookup, int[] Sources);
