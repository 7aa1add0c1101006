namespace Pnwsgd.Core.Reading;

/// <summary>Passes rows on until the file has an error. After one, a row may lack what its table requires.</summary>
internal sealed class RowsUntilError(IRowSink sink, DiagnosticLog log) : IRowSink
{
    public void Add(Table table, ReadOnlySpan<Cell> cells, int line)
    {
        if (!log.HasErrors)
        {
            sink.Add(table, cells, line);
        }
    }
}
