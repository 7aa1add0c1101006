using System.IO.Compression;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Archive;

/// <summary>Gzips the older originals. The plain copy goes only when the other has been read back and is safely on the disk.</summary>
internal sealed class Compression(Originals originals, Spool spool, ArchiveSettings settings, TimeProvider clock, ILogger<Compression> log)
{
    /// <summary>Call with the claim on reconciling, which a purge takes too.</summary>
    public void Run(StoreSession session)
    {
        if (settings.CompressAfter is not { } age || age > clock.Now() - DateTime.UnixEpoch)
        {
            return;
        }

        var (count, saved) = (0L, 0L);
        var due = session.Query<(string Path, string Sha256)>(
            "SELECT DISTINCT ArchivePath, ArchiveSha256 FROM pnwsgd_store.Ledger WHERE ReceivedDateTime <= @before AND Outcome <> 'purged'",
            new { before = clock.Now() - age }
        );
        foreach (
            var (path, sha256) in due.Select(file => (Path: originals.FullPath(file.Path), file.Sha256)).Where(file => IsPlain(file.Path))
        )
        {
            try
            {
                saved += Compress(path, sha256, session.Cancellation);
                count++;
            }
            catch (Exception e) when (FaultClassifier.IsOutage(e))
            {
                log.NotCompressed(path, e.Message);
            }
        }

        if (count > 0)
        {
            var (files, mebibytes) = (Wording.Count(count, "original"), saved >> 20);
            log.Compressed(files, mebibytes);
        }
    }

    private static bool IsPlain(string path)
    {
        // A name that says it is packed is all that need be looked at on most nights.
        if (Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".ZIP" || !File.Exists(path))
        {
            return false;
        }

        using var file = InputFile.OpenRead(path);
        Span<byte> start = stackalloc byte[16];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        return !start.IsEmpty && !FileSignature.IsZip(start) && !FileSignature.IsGzip(start) && !FileSignature.IsPgp(start);
    }

    /// <summary>Gives the bytes that were saved.</summary>
    private long Compress(string path, string sha256, CancellationToken stop)
    {
        using var packed = spool.Create();
        packed.Fill(target =>
        {
            using var plain = InputFile.OpenRead(path);
            using var gzip = new GZipStream(target, CompressionLevel.Optimal, leaveOpen: true);
            plain.CopyTo(new ObservedWrites(gzip, _ => stop.ThrowIfCancellationRequested()), 1 << 18);
        });
        if (Originals.HashOf(() => Originals.Unpacking(packed.Path), stop) != sha256)
        {
            throw new IOException("It does not come back as the bytes that were received.");
        }

        var saved = new FileInfo(path).Length - packed.Length;
        packed.MoveTo(path + Originals.Packed);
        File.Delete(path);
        return saved;
    }
}
