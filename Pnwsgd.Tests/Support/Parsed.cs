using System.Globalization;
using Pnwsgd.Core;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Core.Tables;
using Pnwsgd.Core.Time;

namespace Pnwsgd.Tests.Support;

/// <summary>What the readers make of a file.</summary>
internal sealed class Parsed : IRowSink
{
    public static readonly ReadOptions Lenient = new(DataFiles.Formats.LoadSchemas(SchemaCatalog.InstalledFolder));
    public static readonly ReadOptions Strict = Lenient with { Strict = true };

    private readonly List<string> _tables = [];

    public MessageHeader Header { get; private set; }

    /// <summary>Each row's cells, joined by "|".</summary>
    public List<string> Rows { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    public bool IsValid => Diagnostics.TrueForAll(diagnostic => diagnostic.Severity != Severity.Error);

    public string[] Codes => [.. Diagnostics.Select(diagnostic => diagnostic.Code)];

    public string[] Errors =>
        [.. Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).Select(diagnostic => diagnostic.ToString())];

    public static Parsed Of(TestFile file, ReadOptions options = null)
    {
        options ??= Lenient;
        var parsed = new Parsed();
        using var package = DataFiles.Formats.Unpack(file.Name, () => new MemoryStream(file.Bytes), options.Limits);
        foreach (var input in package.Files)
        {
            using var message = DataFiles.Formats.Open(input, options);
            message.ReadRows(parsed);
            parsed.Header = message.Header;
            parsed.Diagnostics.AddRange(message.Log.ToList());
        }

        return parsed;
    }

    /// <summary>One cell of every row, of a file that must be valid.</summary>
    public string[] Column(int index)
    {
        Assert.That(Errors, Is.Empty);
        return [.. Rows.Select(row => row.Split('|')[index])];
    }

    public List<string[]> RowsOf(string table) => [.. Rows.Where((_, i) => _tables[i] == table).Select(row => row.Split('|'))];

    public void Add(Table table, ReadOnlySpan<Cell> cells, int line)
    {
        _tables.Add(table.Name);
        Rows.Add(string.Join('|', cells.ToArray().Select((cell, i) => Show(cell, table.Columns[i].Type))));
    }

    private static string Show(Cell cell, ColumnType type) =>
        cell.IsNull
            ? "NULL"
            : type switch
            {
                ColumnType.Bytes => System.Text.Encoding.UTF8.GetString(cell.Bytes),
                ColumnType.Time => cell.Time.Iso(),
                ColumnType.Number => cell.Number.ToString(CultureInfo.InvariantCulture),
                ColumnType.Flag or ColumnType.Integer => cell.Integer.ToString(CultureInfo.InvariantCulture),
                _ => cell.Text,
            };
}
