using Pnwsgd.Core.Formats;

namespace Pnwsgd.Loader.Export;

/// <summary>
/// Gives a view's column its type by its name, which means one thing in every view. The database cannot be asked: SQLite shows times
/// as text and flags as integers, and knows nothing of a computed column until it has a value.
/// </summary>
internal sealed class ViewTypes(FormatSet formats)
{
    // The columns that are in no format's table, and whose names follow no convention.
    private static readonly (ColumnType Type, string Names)[] Others =
    [
        (ColumnType.Number, "BaseValue StreamHours"),
        (ColumnType.Integer, "Streams ContinuedAs"),
        (ColumnType.Time, "ResponseDate"),
        (ColumnType.Integer, "FileID FindingID DuplicateOf Bytes Blocks RowsRead RowsCurrent RowsHeld RowsSuperseded RowsRepeated"),
        (ColumnType.Integer, "RowsRejected"),
    ];

    private readonly Dictionary<string, ColumnType> _known = formats
        .Tables.SelectMany(table => table.Columns)
        .Where(column => column.Type is not (ColumnType.Identifier or ColumnType.Text or ColumnType.Bytes))
        .Select(column => (column.Name, column.Type))
        .Concat(Others.SelectMany(others => others.Names.Split(' ').Select(name => (Name: name, others.Type))))
        .DistinctBy(column => column.Name)
        .ToDictionary();

    /// <param name="name">As the view spells it.</param>
    /// <param name="declared">What the driver says, which decides only for a name that is not ours, in a view of the user's own.</param>
    public ViewColumn Of(string name, Type declared) =>
        new(
            name,
            name switch
            {
                _ when _known.TryGetValue(name, out var type) => type,
                _ when name.EndsWith("DateTime", StringComparison.Ordinal) || declared == typeof(DateTime) => ColumnType.Time,
                _ when name is ['I', 's', >= 'A' and <= 'Z', ..] || declared == typeof(bool) => ColumnType.Flag,
                _ => Type.GetTypeCode(declared) switch
                {
                    >= TypeCode.SByte and <= TypeCode.Int64 => ColumnType.Integer,
                    >= TypeCode.Single and <= TypeCode.Decimal => ColumnType.Number,
                    _ => ColumnType.Text,
                },
            }
        );
}
