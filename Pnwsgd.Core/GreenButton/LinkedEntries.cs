namespace Pnwsgd.Core.GreenButton;

/// <summary>A feed's resources of one kind, found by their links.</summary>
internal sealed class LinkedEntries<T>
{
    private readonly Dictionary<string, List<Linked<T>>> _bySelf = [];
    private readonly Dictionary<string, List<Linked<T>>> _byRelated = [];

    public List<Linked<T>> All { get; } = [];

    public void Add(FeedEntry entry, T resource)
    {
        All.Add(new Linked<T>(entry, resource));
        Enter(_bySelf, entry.Self is null ? [] : [Href.Key(entry.Self)]);
        Enter(_byRelated, entry.Related);
    }

    /// <summary>Those that an entry's related links name.</summary>
    public List<Linked<T>> NamedBy(FeedEntry parent) => Nearest([.. parent.Related.SelectMany(key => _bySelf.GetValueOrDefault(key) ?? [])], parent);

    /// <summary>Those whose related links name the child or its collection, or else the one whose link the child's path leads through.</summary>
    public List<Linked<T>> ParentsOf(FeedEntry child, string kind) =>
        Nearest(Find(_byRelated, child.Self) ?? Find(_byRelated, child.Up) ?? Find(_byRelated, Collection(child.Self)) ?? Find(_bySelf, Href.Through(child.Self ?? child.Up, kind)) ?? [], child);

    private static string? Collection(string? self) => self?.TrimEnd('/').LastIndexOf('/') is int slash and > 0 ? self[..slash] : null;

    private static List<Linked<T>>? Find(Dictionary<string, List<Linked<T>>> index, string? href) => href is null ? null : index.GetValueOrDefault(Href.Key(href));

    /// <summary>Sections decide between rivals only where each usage point comes before all that belongs to it.</summary>
    private static List<Linked<T>> Nearest(List<Linked<T>> rivals, FeedEntry asker) =>
        rivals.Count > 1 && rivals[0].Entry.Section > 0 && rivals.FindAll(rival => rival.Entry.Section == asker.Section) is [_, ..] near ? near : rivals;

    private void Enter(Dictionary<string, List<Linked<T>>> index, string[] keys)
    {
        foreach (var key in keys)
        {
            (index.GetValueOrDefault(key) ?? (index[key] = new(1))).Add(All[^1]);
        }
    }
}

internal sealed record Linked<T>(FeedEntry Entry, T Resource);
