using System.Buffers;
using System.Security.Cryptography;

namespace Pnwsgd.Loader.Disk;

internal sealed record ContentHash(string Sha256, long Bytes)
{
    public static ContentHash Of(Func<Stream> open, CancellationToken cancellation)
    {
        using var stream = open();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var buffer = MemoryPool<byte>.Shared.Rent(1 << 17);
        var bytes = 0L;
        while (stream.Read(buffer.Memory.Span) is var count and > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.AppendData(buffer.Memory.Span[..count]);
            bytes += count;
        }

        return new ContentHash(Convert.ToHexStringLower(hash.GetHashAndReset()), bytes);
    }
}
