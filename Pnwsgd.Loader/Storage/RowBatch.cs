namespace Pnwsgd.Loader.Storage;

/// <summary>Rows of one table on their way from the reader's thread to the store's. Batches are used again and again.</summary>
internal sealed class RowBatch(Table table)
{
    private const int MostRows = 1000;
    private const int MostCharacters = 1 << 17;

    private readonly int _width = table.Columns.Count;
    private readonly int[] _prose =
    [
        .. table.Columns.Index().Where(column => column.Item.Type == ColumnType.Text).Select(column => column.Index),
    ];
    private readonly Cell[] _cells = new Cell[MostRows * table.Columns.Count];
    private readonly int[] _lines = new int[MostRows];
    private int _characters;

    public Table Table => table;

    public int Count { get; private set; }

    public bool IsFull => Count == MostRows || _characters > MostCharacters;

    public ReadOnlySpan<Cell> this[int row] => _cells.AsSpan(row * _width, _width);

    public int LineOf(int row) => _lines[row];

    public void Add(ReadOnlySpan<Cell> cells, int line)
    {
        cells.CopyTo(_cells.AsSpan(Count * _width));
        _lines[Count++] = line;
        foreach (var column in _prose)
        {
            _characters += cells[column].IsNull ? 0 : cells[column].Text.Length;
        }
    }

    public void Clear() => (Count, _characters) = (0, 0);
}
