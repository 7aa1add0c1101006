using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Lake;

/// <summary>
/// A lake on disk, held by one run at a time. Files are written in its state folder, which readers pass over, and get their names
/// whole. Paths within it have forward slashes.
/// </summary>
internal sealed class LakeFolder : IDisposable
{
    public const string State = "_pnwsgd";

    private const int LockStepMilliseconds = 50;

    private readonly FileStream _lock;
    private readonly string _draft;

    /// <summary>Waits for any other run to end.</summary>
    public LakeFolder(string root, Action waiting, CancellationToken stop)
    {
        Root = root;
        Directory.CreateDirectory(PathOf(State));
        _draft = PathOf($"{State}/draft");
        _lock = Lock(PathOf($"{State}/lock"), waiting, stop);
    }

    public string Root { get; }

    public string PathOf(string relative) => Path.Combine([Root, .. relative.Split('/')]);

    /// <summary>The names of what a folder holds. None if there is no such folder.</summary>
    public IEnumerable<string> NamesIn(string folder) =>
        Directory.Exists(PathOf(folder)) ? new DirectoryInfo(PathOf(folder)).GetFileSystemInfos().Select(entry => entry.Name) : [];

    /// <summary>The first part of the path that is a link. It may lead out of the lake, or to a disk where a move is a copy.</summary>
    public string? LinkIn(string relative) =>
        (relative.LastIndexOf('/') is > 0 and var slash ? LinkIn(relative[..slash]) : null)
        ?? (new FileInfo(PathOf(relative)).LinkTarget is null ? null : PathOf(relative));

    /// <summary>Writes a file, and gives it its name if it is wanted once it has been written. Gives whether it was.</summary>
    public bool Publish(string relative, Action<Stream> write, Func<string, bool>? isWanted = null)
    {
        File.Delete(_draft);
        try
        {
            using (var output = new FileStream(_draft, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite))
            {
                write(output);
                output.Flush();
                if (isWanted?.Invoke(_draft) == false)
                {
                    return false;
                }

                output.Flush(flushToDisk: true);
            }

            var folder = Directory.CreateDirectory(Path.GetDirectoryName(PathOf(relative))!);
            File.Move(_draft, PathOf(relative), overwrite: true);
            Posix.FlushFolder(folder.FullName);
            return true;
        }
        finally
        {
            File.Delete(_draft);
        }
    }

    public void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(PathOf(folder)) && LinkIn(folder) is null && !NamesIn(folder).Any())
        {
            Directory.Delete(PathOf(folder));
        }
    }

    public void Dispose() => _lock.Dispose();

    private static FileStream Lock(string path, Action waiting, CancellationToken stop)
    {
        for (var isFirst = true; ; isFirst = false)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException e) when (Posix.IsLockedByAnother(e))
            {
                (isFirst ? waiting : null)?.Invoke();
                Task.Delay(LockStepMilliseconds, stop).GetAwaiter().GetResult();
            }
        }
    }
}
