using System.Globalization;
using ParquetSharp;
using Pnwsgd.Core.Time;

namespace Pnwsgd.Tests.Support;

/// <summary>A Parquet file's rows in their order, with the cells shown as <see cref="Site.Query"/> shows them.</summary>
internal sealed record ParquetTable(string[] Columns, string[] Types, List<string[]> Cells, int Groups)
{
    public string[] Rows => [.. Cells.Select(cells => string.Join('|', cells))];

    public string[] this[string column] => [.. Cells.Select(cells => cells[Array.IndexOf(Columns, column)])];

    public static ParquetTable Read(string path)
    {
        using var file = new ParquetFileReader(path);
        var metadata = file.FileMetaData;
        var columns = Enumerable.Range(0, metadata.NumColumns).Select(metadata.Schema.Column).ToList();
        var (types, rows) = (columns.Select(TypeOf).ToArray(), new List<string[]>());
        for (var g = 0; g < metadata.NumRowGroups; g++)
        {
            using var group = file.RowGroup(g);
            var cells = types.Select((type, i) => CellsOf(group, i, type)).ToList();
            rows.AddRange(Enumerable.Range(0, cells[0].Length).Select(row => cells.Select(column => column[row]).ToArray()));
        }

        return new ParquetTable([.. columns.Select(column => column.Name)], types, rows, metadata.NumRowGroups);
    }

    private static string TypeOf(ColumnDescriptor column)
    {
        using var logical = column.LogicalType;
        return logical switch
        {
            TimestampLogicalType { TimeUnit: TimeUnit.Micros } time => time.IsAdjustedToUtc ? "utc" : "clock",
            StringLogicalType => "text",
            _ => column.PhysicalType.ToString().ToLowerInvariant(),
        };
    }

    private static string[] CellsOf(RowGroupReader group, int index, string type)
    {
        string[] Show<T>(Func<T, string> show)
        {
            using var column = group.Column(index);
            using var reader = column.LogicalReader<T>();
            return [.. reader.ReadAll((int)group.MetaData.NumRows).Select(cell => cell is null ? "NULL" : show(cell))];
        }

        return type switch
        {
            "utc" or "clock" => Show<DateTime?>(time => time.Value.Iso()[..^(type == "utc" ? 0 : 1)]),
            "double" => Show<double?>(number => number.Value.ToString(CultureInfo.InvariantCulture)),
            "int64" => Show<long?>(number => number.Value.ToString(CultureInfo.InvariantCulture)),
            "boolean" => Show<bool?>(flag => flag.Value ? "1" : "0"),
            _ => Show<string>(text => text),
        };
    }
}
