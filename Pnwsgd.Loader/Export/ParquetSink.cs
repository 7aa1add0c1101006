using System.Runtime.ExceptionServices;

namespace Pnwsgd.Loader.Export;

/// <summary>
/// Stands between the native library and the output. The library asks for a position, which a pipe lacks, and would turn a full
/// disk's exception into one of its own. So the bytes are counted, and a fault is kept to be thrown as it was.
/// </summary>
internal sealed class ParquetSink(Stream output) : Stream
{
    private Stream _output = output;
    private ExceptionDispatchInfo? _fault;
    private long _written;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => _written;

    public override long Position
    {
        get => _written;
        set => throw new NotSupportedException();
    }

    /// <summary>All that comes later is dropped.</summary>
    public void Detach() => _output = Null;

    public void ThrowIfFailed() => _fault?.Throw();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _written += buffer.Length;
        try
        {
            _output.Write(buffer);
        }
        catch (Exception e)
        {
            _fault = ExceptionDispatchInfo.Capture(e);
            Detach();
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <summary>That is for the output's owner.</summary>
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
