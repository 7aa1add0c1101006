namespace Pnwsgd.Core.Tables;

/// <summary>Passes rows on, and sums up their hashes.</summary>
internal sealed class DigestingSink(IRowSink sink, string utility) : IRowSink
{
    private readonly Dictionary<Table, RowHasher> _hashers = [];
    private (Table? Table, RowHasher? Hasher) _last;

    public Digest Digest { get; private set; }

    public void Add(Table table, ReadOnlySpan<Cell> cells, int line)
    {
        if (table != _last.Table)
        {
            _last = (table, _hashers.GetValueOrDefault(table) ?? (_hashers[table] = new RowHasher(table, utility)));
        }

        Digest = Digest.With(_last.Hasher!.Of(cells));
        sink.Add(table, cells, line);
    }
}
