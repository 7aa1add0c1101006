using System.Buffers;
using System.Text;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Core.Reading.Text;

/// <summary>
/// The one place where bytes become text. It also stops a parser that keeps reading without finishing a row, before
/// that parser's buffer takes all memory.
/// </summary>
internal sealed class DecodedText : TextReader
{
    public const int LongestPeek = 1 << 15;

    private const int BlockBytes = 1 << 15;

    // A parser reads ahead of the row that it is in: a block, or for a long row as much again as it has. The parser's owner checks exactly.
    private const int ReadAhead = 1 << 18;

    private readonly Stream _stream;
    private readonly ReadContext _context;
    private readonly EncodingChoice _choice;
    private readonly byte[] _bytes = new byte[BlockBytes];
    private readonly char[] _chars = ArrayPool<char>.Shared.Rent(LongestPeek + (2 * BlockBytes));
    private Encoding? _encoding;
    private Decoder? _decoder;
    private int _start;
    private int _end;
    private int _lines = 1;
    private long _sinceProgress;
    private bool _ended;
    private bool _disposed;

    private DecodedText(Stream stream, ReadContext context) =>
        (_stream, _context, _choice, LongestRun) = (stream, context, new EncodingChoice(context), context.Options.Limits.RowLength);

    /// <summary>The most characters in a row or node.</summary>
    public long LongestRun { get; set; }

    /// <summary>Makes the refusal for a row or node past its limit.</summary>
    public Func<RefusalException>? Overrun { get; set; }

    /// <summary>Whether the text so far stops without a line end.</summary>
    public bool EndsMidLine { get; private set; }

    public static DecodedText Open(ReadContext context)
    {
        var text = new DecodedText(context.File.Open(), context);
        try
        {
            text.DecodeFirstBlock();
            return text;
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    /// <summary>The parser has finished a row or reached a tag.</summary>
    public void MarkProgress() => _sinceProgress = 0;

    /// <summary>The next characters, without consuming them. Fewer only at the end of the file.</summary>
    public ReadOnlySpan<char> Peek(int length)
    {
        while (_end - _start < length && !_ended)
        {
            _chars.AsSpan(_start.._end).CopyTo(_chars);
            (_start, _end) = (0, _end - _start);
            Decode(_bytes.AsSpan(0, _stream.Read(_bytes)));
        }

        return _chars.AsSpan(_start, Math.Min(length, _end - _start));
    }

    /// <summary>Consumes characters that were peeked at.</summary>
    public void Skip(int length) => _start += length;

    public override int Peek() => Peek(1) is [var c] ? c : -1;

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 1 ? one[0] : -1;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (Overrun is not null && _sinceProgress - ReadAhead > 2 * LongestRun)
        {
            throw Overrun();
        }

        var count = Peek(1).IsEmpty ? 0 : Math.Min(buffer.Length, _end - _start);
        _chars.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        _sinceProgress += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !_disposed)
        {
            _disposed = true;
            _stream.Dispose();
            ArrayPool<char>.Shared.Return(_chars);
        }

        base.Dispose(disposing);
    }

    private void DecodeFirstBlock()
    {
        var start = _bytes.AsSpan(0, _stream.ReadAtLeast(_bytes, FileSignature.Length, throwOnEndOfStream: false));
        var binary = FileSignature.Describe(start)
            ?? (Encodings.Marked(start).Encoding is null && start.Count((byte)0) > 8 ? "is not text. Send XML or CSV" : null);
        if (binary is not null)
        {
            throw new RefusalException(DiagnosticCode.WrongFileType, $"The file {binary}.");
        }

        _encoding = _choice.AtStart(start, out var markLength);
        Decode(start[markLength..]);

        // A tool that re-saves a marked file can add a second mark.
        Skip(Peek(1) is ['\uFEFF'] ? 1 : 0);
    }

    private void Decode(ReadOnlySpan<byte> bytes)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        _ended = bytes.IsEmpty;
        var free = _chars.AsSpan(_end);
        if (_encoding is not null || Ascii.ToUtf16(bytes, free, out var count) != OperationStatus.Done)
        {
            _encoding ??= _choice.FromAllBytes();
            _decoder ??= _encoding.GetDecoder();
            try
            {
                count = _decoder.GetChars(bytes, free, flush: _ended);
            }
            catch (DecoderFallbackException e)
            {
                throw new RefusalException(
                    DiagnosticCode.BadEncoding,
                    $"The bytes {Convert.ToHexString(e.BytesUnknown ?? [])} are not valid {_encoding.WebName}. Export the file again as UTF-8.",
                    _lines + bytes[..Math.Clamp(e.Index, 0, bytes.Length)].Count((byte)'\n')
                );
            }
        }

        _lines += free[..count].Count('\n');
        _end += count;
        EndsMidLine = count == 0 ? EndsMidLine : free[count - 1] is not ('\r' or '\n');
    }
}
