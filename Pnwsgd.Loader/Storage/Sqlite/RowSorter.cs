namespace Pnwsgd.Loader.Storage.Sqlite;

/// <summary>
/// Holds stored rows until they are written. A B-tree fills fastest in key order, so once a file turns out not to go
/// stream by stream, its rows are gathered in large runs and grouped by stream. Rows with one key keep their order.
/// </summary>
/// <param name="width">The cells in a row.</param>
/// <param name="groupRows">How many rows are written at a time.</param>
/// <param name="canSort">Whether the first cell is a lookup key.</param>
internal sealed class RowSorter(int width, int groupRows, bool canSort)
{
    private const int RunRows = 1 << 18;

    private Cell[] _cells = new Cell[groupRows * width];
    private int[] _lines = new int[groupRows];
    private long[] _order = new long[groupRows];
    private long _lastSubject;
    private bool _isUnordered;

    public int Count { get; private set; }

    public bool IsFull => Count >= (_isUnordered ? RunRows : groupRows);

    /// <summary>Where the next row's cells go, before <see cref="Add"/>.</summary>
    public Span<Cell> Next
    {
        get
        {
            if (Count == _lines.Length)
            {
                var rows = Math.Min(RunRows, Count * 32);
                Array.Resize(ref _cells, rows * width);
                Array.Resize(ref _lines, rows);
                Array.Resize(ref _order, rows);
            }

            return _cells.AsSpan(Count * width, width);
        }
    }

    public ReadOnlySpan<Cell> this[int row] => _cells.AsSpan((int)_order[row] * width, width);

    public int LineOf(int row) => _lines[(int)_order[row]];

    public void Add(int line)
    {
        var subject = canSort ? _cells[Count * width].Integer : 0;
        _isUnordered |= subject < _lastSubject;
        (_lastSubject, _lines[Count], _order[Count]) = (subject, line, (subject << 32) | (uint)Count);
        Count++;
    }

    public void Sort()
    {
        if (_isUnordered)
        {
            Array.Sort(_order, 0, Count);
        }
    }

    public void Clear() => Count = 0;
}
