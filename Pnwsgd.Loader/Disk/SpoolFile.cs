namespace Pnwsgd.Loader.Disk;

/// <summary>A file in the spool. It is deleted unless it is moved to a place of its own.</summary>
internal sealed class SpoolFile(string path) : IDisposable
{
    private const int FlushBytes = 32 << 20;

    private readonly FileStream _file = new(
        path,
        FileMode.CreateNew,
        FileAccess.Write,
        FileShare.ReadWrite | FileShare.Delete,
        bufferSize: 0
    );
    private Task _flushing = Task.CompletedTask;
    private long _unflushed;
    private bool _isMoved;

    /// <summary>Where the bytes are now.</summary>
    public string Path { get; private set; } = path;

    public long Length => _file.Length;

    public string Sha256 { get; private set; } = "";

    /// <summary>Leaves the bytes where they are when this is disposed.</summary>
    public bool IsKept { get; init; }

    /// <summary>It will most likely be deleted within moments, so it is not flushed unless it is moved.</summary>
    public bool IsPassing { get; set; }

    /// <summary>Hashes the bytes as they are written. They are flushed in the background, meanwhile and while they are read.</summary>
    public void Fill(Action<Stream> write)
    {
        using var hashed = new HashedWrites(Append);
        write(new ObservedWrites(Stream.Null, hashed.Write));
        Sha256 = hashed.Complete();
        Flush();
    }

    /// <summary>When this returns, the file is at the target and would survive a power cut. A second call does nothing.</summary>
    public void MoveTo(string target)
    {
        if (_isMoved)
        {
            return;
        }

        _flushing.GetAwaiter().GetResult();
        var folder = System.IO.Path.GetDirectoryName(target)!;
        CreateDurably(folder);
        File.Move(Path, target, overwrite: true);
        Path = target;

        // Where the target is on another disk, the move was a copy.
        using (var moved = File.OpenHandle(target, access: FileAccess.Write, share: FileShare.ReadWrite | FileShare.Delete))
        {
            RandomAccess.FlushToDisk(moved);
        }

        Posix.FlushFolder(folder);
        _isMoved = true;
    }

    public void Dispose()
    {
        Task.WaitAny(_flushing);
        if (!IsKept)
        {
            File.Delete(_file.Name);
        }

        _file.Dispose();
    }

    private void Append(ReadOnlySpan<byte> block)
    {
        _file.Write(block);
        if ((_unflushed += block.Length) >= FlushBytes && _flushing.IsCompleted)
        {
            Flush();
        }
    }

    /// <summary>The system reports a failed flush only once, so each flush carries on the fault of the one before.</summary>
    private void Flush()
    {
        if (IsPassing)
        {
            return;
        }

        var (earlier, handle) = (_flushing, _file.SafeFileHandle);
        _unflushed = 0;
        _flushing = Task.Run(async () =>
        {
            await earlier.ConfigureAwait(false);
            RandomAccess.FlushToDisk(handle);
        });
    }

    private static void CreateDurably(string folder)
    {
        if (!Directory.Exists(folder) && System.IO.Path.GetDirectoryName(folder) is { } parent)
        {
            CreateDurably(parent);
            Directory.CreateDirectory(folder);
            Posix.FlushFolder(parent);
        }
    }
}
