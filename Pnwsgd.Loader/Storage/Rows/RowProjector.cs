namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>Turns described rows into stored ones: adds the utility, and replaces text by lookup keys, which it remembers.</summary>
internal sealed class RowProjector
{
    private const int MostRemembered = 1 << 17;

    private readonly StoredColumn[] _columns;
    private readonly Cell _utility;
    private readonly KeyCache?[] _caches;

    /// <param name="table">The layout.</param>
    /// <param name="utility">The message's utility.</param>
    /// <param name="keyOf">Gives the key of a lookup's texts. It may be asked for the same texts again.</param>
    public RowProjector(StoredTable table, string utility, Func<StoredColumn, string[], long> keyOf)
    {
        (_columns, _utility) = (table.Columns, Cell.Of(utility));
        _caches = [.. _columns.Select(column => column.Lookup is null ? null : new KeyCache(column, keyOf))];
    }

    public void Project(ReadOnlySpan<Cell> row, Span<Cell> stored)
    {
        for (var i = 0; i < _columns.Length; i++)
        {
            stored[i] =
                _caches[i] is { } cache ? cache.Find(row)
                : _columns[i].Sources is [var source] ? row[source]
                : _utility;
        }
    }

    private sealed class KeyCache(StoredColumn column, Func<StoredColumn, string[], long> keyOf) : IEqualityComparer<string[]>
    {
        private readonly int[] _sources = column.Sources;
        private readonly string[] _texts = new string[column.Sources.Length];
        private Dictionary<string[], Cell>? _keys;
        private Cell _key;

        public Cell Find(ReadOnlySpan<Cell> row)
        {
            // Readers give the same string object for the same text, so a run of equal rows costs no hashing.
            var isSame = true;
            for (var i = 0; i < _sources.Length; i++)
            {
                var text = row[_sources[i]].Text;
                if (!ReferenceEquals(text, _texts[i]))
                {
                    (_texts[i], isSame) = (text, false);
                }
            }

            if (!isSame && !(_keys ??= new(this)).TryGetValue(_texts, out _key))
            {
                if (_keys.Count == MostRemembered)
                {
                    _keys.Clear();
                }

                string[] texts = [.. _texts];
                _keys[texts] = _key = Cell.Of(keyOf(column, texts));
            }

            return _key;
        }

        public bool Equals(string[]? x, string[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(string[] texts)
        {
            var hash = 0;
            foreach (var text in texts)
            {
                hash = (hash * 31) + StringComparer.Ordinal.GetHashCode(text);
            }

            return hash;
        }
    }
}
