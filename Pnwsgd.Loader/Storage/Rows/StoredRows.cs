namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>Reads a utility's rows back as their reader gave them, the superseded ones too.</summary>
internal sealed class StoredRows(StoreSession session, IEnumerable<Table> tables, string utility)
{
    private readonly Dictionary<Lookup, Dictionary<long, Cell[]>> _lookups = [];

    /// <summary>The cells are valid only during the call.</summary>
    public delegate void Visitor(Table table, long fileId, bool isCurrent, ReadOnlySpan<Cell> cells, ulong hash);

    /// <summary>What the tables hold of each file.</summary>
    /// <param name="files">Null for any file.</param>
    /// <param name="spans">Where to look in the time series.</param>
    public Dictionary<long, FileTally> Tally(IReadOnlyCollection<long>? files, IReadOnlyList<Period> spans)
    {
        var (tallies, tally) = (new Dictionary<long, FileTally>(), new FileTally());
        var last = long.MinValue;
        var stating = tables.Where(table => table.StatedBy is not null).ToDictionary(table => table, FilesThatState);
        Visit(files, spans, (table, fileId, isCurrent, _, hash) =>
        {
            tally = fileId == last ? tally : tallies.GetValueOrDefault(fileId) ?? (tallies[fileId] = new FileTally());
            last = fileId;
            tally.Digest = tally.Digest.With(hash);
            var counts = table.IsCounted && (table.StatedBy is null || stating[table].Contains(fileId));
            tally.InPlace += counts && isCurrent ? 1 : 0;
            tally.Superseded += counts && !isCurrent ? 1 : 0;
        });
        return tallies;
    }

    public void Visit(IReadOnlyCollection<long>? files, IReadOnlyList<Period> spans, Visitor visit)
    {
        var ofFiles = files is null ? "1 = 1" : $"FileID IN ({string.Join(',', files)})";
        foreach (var table in tables.Select(session.LayoutOf))
        {
            var (columns, cells, hasher) = (table.Columns, new Cell[table.Table.Columns.Count], new RowHasher(table.Table, utility));
            var lookups = Array.ConvertAll(columns, column => column.Lookup is null ? null : TextsOf(table, column));
            var sql = table.Expand(EmbeddedFiles.Sql("Storage/Rows/ReadBack"), ("OfFiles", ofFiles));
            ColumnType[] types = [.. columns.Select(column => column.Type), ColumnType.Integer, ColumnType.Integer];
            IEnumerable<Period> parts = table.Table.SeriesTime is null ? [Period.Always] : spans;
            foreach (var stored in parts.SelectMany(span => session.ReadCells(sql, types, new RowScope(utility, span.From, span.To))))
            {
                for (var i = 0; i < columns.Length; i++)
                {
                    var (sources, texts) = (columns[i].Sources, lookups[i]?.GetValueOrDefault(stored[i].Integer));
                    for (var j = 0; j < sources.Length; j++)
                    {
                        cells[sources[j]] = lookups[i] is null ? stored[i] : texts?[j] ?? Cell.Null;
                    }
                }

                visit(table.Table, stored[^2].Integer, stored[^1].Flag, cells, hasher.Of(cells));
            }
        }
    }

    private HashSet<long> FilesThatState(Table table) =>
        [
            .. session.Query<long>(
                "SELECT FileID FROM pnwsgd_store.Ledger WHERE UtilityID = @utility AND TransactionType = @StatedBy",
                new { utility, table.StatedBy }
            ),
        ];

    private Dictionary<long, Cell[]> TextsOf(StoredTable table, StoredColumn column)
    {
        if (!_lookups.TryGetValue(column.Lookup!, out var texts))
        {
            var names = string.Join(", ", table.NamesIn(column));
            var sql = $"SELECT {column.Name}, {names} FROM pnwsgd_store.{column.Lookup!.Name} WHERE UtilityID = @UtilityID";
            ColumnType[] types = [ColumnType.Integer, .. column.Sources.Select(_ => ColumnType.Identifier)];
            var rows = session.ReadCells(sql, types, new RowScope(utility, default, default));
            _lookups[column.Lookup] = texts = rows.ToDictionary(row => row[0].Integer, row => row[1..]);
        }

        return texts;
    }
}

/// <summary>The counts are of the tables that count. The digest is of all.</summary>
internal sealed class FileTally
{
    public long InPlace { get; set; }

    public long Superseded { get; set; }

    public Digest Digest { get; set; }
}
