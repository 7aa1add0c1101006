namespace Pnwsgd.Core.Tables;

/// <summary>Takes the rows of a message as they are read.</summary>
internal interface IRowSink
{
    /// <summary>The cells are in the table's column order, and are valid only during the call.</summary>
    void Add(Table table, ReadOnlySpan<Cell> cells, int line);
}

/// <summary>For readings that want only the verdict.</summary>
internal sealed class DiscardedRows : IRowSink
{
    public static readonly DiscardedRows Sink = new();

    public void Add(Table table, ReadOnlySpan<Cell> cells, int line) { }
}
