namespace Pnwsgd.Core.GreenButton;

/// <summary>A feed's resources of one kind, found by their links.</summary>
/// <param name="repeats">Says whether two entries with the same links hold the same thing, so that one of them will do.</param>
internal sealed class LinkedEntries<T>(Func<T, T, bool> repeats)
{
    private readonly Index _bySelf = new();
    private readonly Index _byRelated = new();

    public List<Linked<T>> All { get; } = [];

    public void Add(FeedEntry entry, T resource)
    {
        if (
            WithLink(entry.Self) is [var first, ..] twins
            && twins[^1] is var last
            && repeats(last.Resource, resource)
            && last.Entry.Related.SequenceEqual(entry.Related)
            && (last.Entry.Section == entry.Section || first.Entry.Section == 0)
        )
        {
            return;
        }

        All.Add(new Linked<T>(entry.SharingStemWith(All.LastOrDefault()?.Entry), resource));
        _bySelf.Enter(entry.Self is null ? [] : [Href.Key(entry.Self)], All[^1]);
        _byRelated.Enter(entry.Related, All[^1]);
    }

    public List<Linked<T>> WithLink(string? self) => Find(_bySelf, self) ?? [];

    /// <summary>Those that an entry's related links name.</summary>
    public List<Linked<T>> NamedBy(FeedEntry parent) => [.. parent.Related.SelectMany(key => Nearest(_bySelf[key] ?? [], parent))];

    /// <summary>Those whose related links name the child or its collection, or else the one whose link the child's path leads through.</summary>
    public List<Linked<T>> ParentsOf(FeedEntry child, string kind) =>
        Nearest(
            Find(_byRelated, child.Self)
                ?? Find(_byRelated, child.Up)
                ?? Find(_byRelated, Href.Collection(child.Self))
                ?? WithLink(Href.Through(child.Self ?? child.Up, kind)),
            child
        );

    private static List<Linked<T>>? Find(Index index, string? href) => href is null ? null : index[Href.Key(href)];

    /// <summary>Sections decide between rivals only where each usage point comes before all that belongs to it.</summary>
    private static List<Linked<T>> Nearest(List<Linked<T>> rivals, FeedEntry asker)
    {
        // Rivals are in order of section, and this comparer is never equal, so the search gives where a section starts.
        int StartOf(int section) =>
            ~rivals.BinarySearch(null!, Comparer<Linked<T>>.Create((rival, _) => rival.Entry.Section < section ? -1 : 1));

        return rivals.Count > 1 && rivals[0].Entry.Section > 0 && rivals[StartOf(asker.Section)..StartOf(asker.Section + 1)] is [_, ..] near
            ? near
            : rivals;
    }

    /// <summary>Nearly every link has one entry, and a list for each would double the memory.</summary>
    private sealed class Index
    {
        private readonly Dictionary<ulong, Linked<T>> _first = [];
        private readonly Dictionary<ulong, List<Linked<T>>> _several = [];

        public List<Linked<T>>? this[ulong key] =>
            _several.GetValueOrDefault(key) ?? (_first.TryGetValue(key, out var only) ? [only] : null);

        public void Enter(ulong[] keys, Linked<T> entry)
        {
            foreach (var key in keys.Where(key => !_first.TryAdd(key, entry)))
            {
                (_several[key] = this[key]!).Add(entry);
            }
        }
    }
}

internal sealed record Linked<T>(FeedEntry Entry, T Resource);
