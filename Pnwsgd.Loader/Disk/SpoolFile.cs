using System.Security.Cryptography;

namespace Pnwsgd.Loader.Disk;

/// <summary>A file in the spool. It is deleted unless it is moved to a place of its own.</summary>
internal sealed class SpoolFile(string path) : IDisposable
{
    private readonly FileStream _file = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
    private Task _flushing = Task.CompletedTask;
    private bool _isMoved;

    /// <summary>Where the bytes are now.</summary>
    public string Path { get; private set; } = path;

    public long Length => _file.Length;

    public string Sha256 { get; private set; } = "";

    /// <summary>Hashes the bytes as they are written, and then flushes them in the background while they are read.</summary>
    public void Fill(Action<Stream> write)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using (var hashing = new ObservedWrites(_file, hash.AppendData))
        {
            write(hashing);
        }

        Sha256 = Convert.ToHexStringLower(hash.GetHashAndReset());
        _flushing = Task.Run(() => _file.Flush(flushToDisk: true));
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
        File.Delete(_file.Name);
        _file.Dispose();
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
