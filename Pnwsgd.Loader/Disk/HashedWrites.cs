using System.Buffers;
using System.Security.Cryptography;

namespace Pnwsgd.Loader.Disk;

/// <summary>Gathers writes into large blocks, and hashes each block on another thread while it is written and the next fills.</summary>
internal sealed class HashedWrites(Action<ReadOnlySpan<byte>> write) : IDisposable
{
    private const int BlockBytes = 1 << 20;

    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private byte[] _filling = ArrayPool<byte>.Shared.Rent(BlockBytes);
    private byte[] _full = ArrayPool<byte>.Shared.Rent(BlockBytes);
    private Task _hashing = Task.CompletedTask;
    private int _count;
    private bool _isDisposed;

    /// <remarks>A download that was given up may still deliver bytes, which must not reach a buffer that is back in the pool.</remarks>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_hash)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            while (_count + bytes.Length >= BlockBytes)
            {
                bytes[..(BlockBytes - _count)].CopyTo(_filling.AsSpan(_count));
                bytes = bytes[(BlockBytes - _count)..];
                _hashing.GetAwaiter().GetResult();
                (_full, _filling, _count) = (_filling, _full, 0);
                _hashing = Task.Run(() => _hash.AppendData(_full, 0, BlockBytes));
                write(_full.AsSpan(0, BlockBytes));
            }

            bytes.CopyTo(_filling.AsSpan(_count));
            _count += bytes.Length;
        }
    }

    /// <summary>Writes what is left, and gives the SHA-256 of it all.</summary>
    public string Complete()
    {
        write(_filling.AsSpan(0, _count));
        _hashing.GetAwaiter().GetResult();
        _hash.AppendData(_filling, 0, _count);
        return Convert.ToHexStringLower(_hash.GetHashAndReset());
    }

    public void Dispose()
    {
        lock (_hash)
        {
            _isDisposed = true;
            Task.WaitAny(_hashing);
            _hash.Dispose();
            ArrayPool<byte>.Shared.Return(_filling);
            ArrayPool<byte>.Shared.Return(_full);
        }
    }
}
