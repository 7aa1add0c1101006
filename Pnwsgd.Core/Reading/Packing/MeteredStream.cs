namespace Pnwsgd.Core.Reading.Packing;

/// <summary>Shows each read to an observer, and turns a decompressor's complaint into a refusal.</summary>
internal sealed class MeteredStream(Stream inner, MeteredStream.Observer observe) : Stream
{
    /// <summary>Sees the bytes of a read, which are none at the end, and the total so far.</summary>
    public delegate void Observer(ReadOnlySpan<byte> bytes, long total);

    private long _total;

    public override bool CanRead => true;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public static RefusalException Damaged(string cause) =>
        new(
            DiagnosticCode.DamagedArchive,
            $"The archive cannot be unpacked: {cause} Pack it again, without a password, and upload it again."
        );

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = inner.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw Damaged("its data is damaged or cut off.");
        }

        if (!buffer.IsEmpty)
        {
            observe(buffer[..count], _total += count);
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
