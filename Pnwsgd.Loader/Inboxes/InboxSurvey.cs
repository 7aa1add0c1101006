using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>What an inbox holds for one source, sorted by meaning. What the source's settings pass over is not in it.</summary>
internal sealed class InboxSurvey
{
    private const int DeepestFolder = 32;

    private readonly SourceSettings _source;
    private readonly List<InboxEntry> _data = [];
    private readonly List<SideFile> _sides = [];
    private readonly ILookup<(string Folder, string Subject), SideFile> _sidesBySubject;
    private readonly Dictionary<SideFile, HashSet<string>> _neededBy = [];

    /// <param name="inbox">Is listed, and nothing in it is read.</param>
    /// <param name="source">Says what to look at.</param>
    /// <param name="isKnownFile">Whether a path has been taken as a file before.</param>
    /// <param name="folder">Where to start, if not at the inbox itself.</param>
    public InboxSurvey(IInbox inbox, SourceSettings source, Predicate<string> isKnownFile, string folder = "")
    {
        _source = source;
        Walk(inbox, folder, path => isKnownFile(path) || InboxNames.IsSystem(path), depth: 0);
        _sidesBySubject = _sides.ToLookup(side => (SentPath.Folder(side.Entry.Name), side.Subject));
        Offers = _data.ConvertAll(OfferOf);
    }

    public List<Offer> Offers { get; }

    /// <summary>The files under a name that says that their upload is not over.</summary>
    public List<InboxEntry> Unfinished { get; } = [];

    /// <summary>The folders that were not looked into because Subfolders is off.</summary>
    public List<string> PassedFolders { get; } = [];

    /// <summary>A sentence for each subfolder that could not be listed.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>The checksums and markers that would be this source's, but whose file is not there.</summary>
    public IEnumerable<SideFile> Orphans =>
        _sides.Where(side =>
            !_neededBy.ContainsKey(side)
            && side is not { Subject: "", Hash: null }
            && _source.Choice.Takes(SentPath.Join(SentPath.Folder(side.Entry.Name), side.Subject))
        );

    /// <summary>A file with the side files that are there for it, whether or not it is there itself.</summary>
    public Offer OfferOf(InboxEntry entry)
    {
        var (folder, name) = (SentPath.Folder(entry.Name), SentPath.Name(entry.Name));
        List<SideFile> sides = _sides.Count == 0 ? [] : [.. SidesOf(folder, name)];
        foreach (var side in sides)
        {
            _neededBy.TryAdd(side, []);
            _neededBy[side].Add(entry.Name);
        }

        return new Offer(entry, sides, _source.DoneFile?.For(name));
    }

    /// <summary>Notes that a file is leaving, and gives those of its side files that no other file needs.</summary>
    public List<InboxEntry> LeavingWith(Offer offer)
    {
        offer.Sides.ForEach(side => _neededBy[side].Remove(offer.Entry.Name));
        return offer.Sides.FindAll(side => _neededBy[side].Count == 0).ConvertAll(side => side.Entry);
    }

    /// <remarks>The checksum of x.csv says nothing of x.csv.gz, so a packed file's stem finds only markers.</remarks>
    private IEnumerable<SideFile> SidesOf(string folder, string name)
    {
        var (awaited, isPacked) = (_source.DoneFile?.For(name), PackedName.Unpacked(name) != name);
        bool Fits(SideFile side) =>
            side.IsDoneFile ? SentPath.Name(side.Entry.Name).Equals(awaited, StringComparison.OrdinalIgnoreCase)
            : side.Subject == name || (side.Subject.Length > 0 && !(isPacked && side.Hash is not null));

        string[] subjects = [name, Path.GetFileNameWithoutExtension(name), ""];
        return subjects.Distinct().SelectMany(subject => _sidesBySubject[(folder, subject)]).Where(Fits);
    }

    private void Walk(IInbox inbox, string folder, Predicate<string> countsAsFile, int depth)
    {
        var listing = inbox.List(folder, countsAsFile);
        listing.Files.ForEach(Sort);
        foreach (var path in listing.Folders.Where(IsSenders).Order(StringComparer.Ordinal))
        {
            if (!_source.Subfolders)
            {
                PassedFolders.Add(path);
                continue;
            }

            try
            {
                Walk(
                    inbox,
                    depth < DeepestFolder ? path : throw new FaultException(FaultKind.File, "It lies too deep."),
                    countsAsFile,
                    depth + 1
                );
            }
            catch (FaultException e) when (e.Kind == FaultKind.File)
            {
                Faults.Add($"The folder {path} cannot be listed. Mend that, or add it to Exclude. {e.Message}");
            }
        }
    }

    private bool IsSenders(string folder) =>
        !(InboxNames.IsSystem(folder) || InboxNames.IsTemporary(folder) || _source.Choice.Excludes(folder))
        && !_source.ForeignFolders.Contains(folder);

    private void Sort(InboxEntry entry)
    {
        var side = SideFile.Of(entry, _source.DoneFile);
        if (side is { IsDoneFile: true } || (side is not null && !InboxNames.IsSystem(entry.Name) && !_source.Choice.Excludes(entry.Name)))
        {
            _sides.Add(side);
        }
        else if (!InboxNames.IsSystem(entry.Name) && _source.Choice.Takes(entry.Name))
        {
            (InboxNames.IsTemporary(entry.Name) ? Unfinished : _data).Add(entry);
        }
    }
}

/// <summary>A file that is there to be taken.</summary>
/// <param name="Entry">The file.</param>
/// <param name="Sides">Its checksums and markers.</param>
/// <param name="DoneFile">The name of the marker that it must have, if any.</param>
internal sealed record Offer(InboxEntry Entry, List<SideFile> Sides, string? DoneFile)
{
    public IEnumerable<SideFile> Checksums => Sides.Where(side => side.Hash is not null);

    /// <summary>All that must hold still before the file is taken.</summary>
    public IEnumerable<InboxEntry> Entries => Checksums.Select(side => side.Entry).Prepend(Entry);
}
