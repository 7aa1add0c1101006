using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>A folder on this machine, or a mounted share.</summary>
internal sealed class LocalInbox(string root, CancellationToken cancellation) : IInbox
{
    public static LocalInbox Open(SourceSettings source, CancellationToken cancellation) =>
        new(source.CreatesInbox ? Directory.CreateDirectory(source.Inbox).FullName : source.Inbox, cancellation);

    public Listing List(string folder, Predicate<string> countsAsFile) =>
        Try(() => ListingOf(folder), folder.Length == 0 ? FaultKind.Operator : FaultKind.File);

    public InboxEntry? Recheck(InboxEntry entry) =>
        Try(() => EntryOf(entry.Name, new FileInfo(PathOf(entry.Name))) ?? (Has(entry.Name) ? InboxEntry.NoFile(entry.Name) : null));

    public bool Has(string path) => Path.Exists(Path.Combine(root, path));

    public void Download(InboxEntry entry, Stream target)
    {
        using var file = Try(() => Posix.OpenRegular(PathOf(entry.Name)));
        var buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(1 << 18);
        while (Try(() => file.Read(buffer)) is var count and > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            target.Write(buffer, 0, count);
        }

        System.Buffers.ArrayPool<byte>.Shared.Return(buffer);
    }

    // Replacing is a plain rename. Not replacing would be a link and an unlink, and a kill could fall between them.
    public void Move(string path, string target) =>
        Try(() =>
        {
            var free = Has(target) ? throw new IOException($"{target} already exists.") : Prepared(target);
            File.Move(PathOf(path), free, overwrite: true);
        });

    public void Delete(string path)
    {
        if (Has(path))
        {
            Try(() => File.Delete(PathOf(path)));
        }
    }

    public void Put(string path, byte[] content) => Try(() => SharedFolder.Put(Prepared(path), content));

    public void Dispose() { }

    private static InboxEntry? EntryOf(string path, FileInfo file) =>
        file.Exists && Posix.IsRegular(file) ? new InboxEntry(path, file.Length, UtcTime.Cut(file.LastWriteTimeUtc)) : null;

    private static void Try(Action work) =>
        Try(() =>
        {
            work();
            return true;
        });

    private static T Try<T>(Func<T> work, FaultKind fault = FaultKind.File)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new FaultException(fault, e.Message, e);
        }
    }

    private Listing ListingOf(string folder)
    {
        var listing = new Listing([], []);
        foreach (var item in new DirectoryInfo(FolderOf(folder)).EnumerateFileSystemInfos().DistinctBy(item => item.Name))
        {
            var path = SentPath.Join(folder, item.Name);
            if (item is not FileInfo file)
            {
                listing.Folders.AddRange(item.LinkTarget is null ? [path] : []);
            }
            else if ((EntryOf(path, file) ?? (InboxNames.IsGarbled(path) ? new InboxEntry(path, 0, default) : null)) is { } entry)
            {
                listing.Files.Add(entry);
            }
        }

        return listing;
    }

    private string PathOf(string path) => Path.Combine(FolderOf(SentPath.Folder(path)), SentPath.Name(path));

    private string FolderOf(string folder) =>
        folder.Length == 0 ? root
        : PathOf(folder) is var path && new DirectoryInfo(path).LinkTarget is null ? path
        : throw new IOException($"{path} is a link, which is never followed.");

    private string Prepared(string path)
    {
        // An inbox that has gone is more likely a disk that is not mounted, so it is not made again.
        Directory.CreateDirectory(Directory.Exists(root) ? FolderOf(SentPath.Folder(path)) : throw new IOException($"{root} is gone."));
        return PathOf(path);
    }
}
