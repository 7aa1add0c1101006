using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>A folder on this machine, or a mounted share.</summary>
internal sealed class LocalInbox(string folder, CancellationToken cancellation) : IInbox
{
    public static LocalInbox Open(SourceSettings source, CancellationToken cancellation) =>
        new(source.CreatesInbox ? Directory.CreateDirectory(source.Inbox).FullName : source.Inbox, cancellation);

    public IReadOnlyList<InboxEntry> List(string? subfolder = null)
    {
        static InboxEntry? Listed(FileInfo file) =>
            EntryOf(file) ?? (new InboxEntry(file.Name, 0, default) is { IsGarbled: true } garbled ? garbled : null);

        var listed = new DirectoryInfo(Path.Combine(folder, subfolder ?? ""));
        IEnumerable<FileInfo> Files() => subfolder is null || listed is { Exists: true, LinkTarget: null } ? listed.EnumerateFiles() : [];
        return Try(() => Files().Select(Listed).OfType<InboxEntry>().DistinctBy(entry => entry.Name).ToList(), FaultKind.Operator);
    }

    public InboxEntry? Find(string name, string? subfolder = null) =>
        Try(() => EntryOf(new FileInfo(Path.Combine(folder, subfolder ?? "", name))));

    public void Download(string name, Stream target)
    {
        using var file = Try(() => Posix.OpenRegular(Path.Combine(folder, name)));
        var buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(1 << 18);
        while (Try(() => file.Read(buffer)) is var count and > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            target.Write(buffer, 0, count);
        }

        System.Buffers.ArrayPool<byte>.Shared.Return(buffer);
    }

    public bool TryClear(InboxEntry entry, string? processedName)
    {
        if (Find(entry.Name) != entry)
        {
            return false;
        }

        var path = Path.Combine(folder, entry.Name);
        Try(processedName is null ? () => File.Delete(path) : () => Rename(path, Path.Combine(Subfolder(IInbox.Processed), processedName)));
        return true;
    }

    public void MoveBack(string processedName, string name) =>
        Try(() => Rename(Path.Combine(Subfolder(IInbox.Processed), processedName), Path.Combine(folder, name)));

    public void PutReceipt(string name, byte[]? content) =>
        Try(() => SharedFolder.Put(Subfolder(IInbox.Receipts), name, content));

    public void Dispose() { }

    // Replacing is a plain rename. Not replacing would be a link and an unlink, and a kill could fall between them.
    private static void Rename(string path, string target) =>
        File.Move(path, Path.Exists(target) ? throw new IOException($"{target} already exists.") : target, overwrite: true);

    private static InboxEntry? EntryOf(FileInfo file) =>
        file.Exists && Posix.IsRegular(file) ? new InboxEntry(file.Name, file.Length, UtcTime.Cut(file.LastWriteTimeUtc)) : null;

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

    private string Subfolder(string name)
    {
        var subfolder = new DirectoryInfo(Path.Combine(folder, name));
        return subfolder.LinkTarget is null
            ? Directory.CreateDirectory(subfolder.FullName).FullName
            : throw new IOException($"{subfolder.FullName} is a link, which is never followed.");
    }
}
