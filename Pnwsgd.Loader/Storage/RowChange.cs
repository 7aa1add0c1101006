using System.Runtime.InteropServices;

namespace Pnwsgd.Loader.Storage;

/// <summary>The subjects of the rows that one file brings or takes away.</summary>
internal sealed class RowChange(string utility, IEnumerable<DerivedFrom> sources)
{
    private readonly ILookup<Table, Watch> _watches = sources
        .Distinct()
        .ToLookup(source => source.Table, source => new Watch(source, utility));

    public string Utility => utility;

    /// <summary>The file, if the change is its first load.</summary>
    public long? NewFile { get; init; }

    /// <summary>The file's TransactionType, if the change is a load.</summary>
    public string? Transaction { get; set; }

    /// <summary>The UTC days on which a load has brought rows of a time series.</summary>
    public IReadOnlyCollection<DateTime> Days { get; set; } = [];

    /// <summary>Null for a load. After a withdrawal, the spans of the time series in which superseded rows may have come back.</summary>
    public IReadOnlyList<Period>? Promoted { get; set; }

    public IEnumerable<Table> Tables => _watches.Select(table => table.Key);

    public bool Watches(Table table) => _watches.Contains(table);

    public void Note(Table table, ReadOnlySpan<Cell> row)
    {
        foreach (var watch in _watches[table])
        {
            watch.Note(row);
        }
    }

    /// <summary>Each subject with a hash of its rows, in their order.</summary>
    public IReadOnlyDictionary<string, ulong> SubjectsOf(DerivedFrom source) =>
        _watches[source.Table].Single(watch => watch.Source == source).Subjects;

    private sealed class Watch(DerivedFrom source, string utility)
    {
        private const ulong Odd = 0x9E3779B97F4A7C15;

        private readonly int _subject = source.Table.IndexOf(source.Subject);
        private readonly int _filter = source.Only is { } only ? source.Table.IndexOf(only.Column) : -1;
        private RowHasher? _hasher;

        public DerivedFrom Source => source;

        public Dictionary<string, ulong> Subjects { get; } = [];

        public void Note(ReadOnlySpan<Cell> row)
        {
            if (!row[_subject].IsNull && (_filter < 0 || row[_filter] == Cell.Of(source.Only?.Text)))
            {
                ref var hash = ref CollectionsMarshal.GetValueRefOrAddDefault(Subjects, row[_subject].Text, out _);
                hash = (hash * Odd) + (_hasher ??= new RowHasher(source.Table, utility)).Of(row);
            }
        }
    }
}
