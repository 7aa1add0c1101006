using System.Buffers;
using System.Text;

namespace Pnwsgd.Core.Reading.Text;

/// <summary>What the bytes beyond ASCII in a whole file say about its encoding.</summary>
internal sealed class ByteSurvey
{
    private int _line = 1;
    private int _run;

    /// <summary>How many well-formed UTF-8 sequences there are.</summary>
    public long Utf8Sequences { get; private set; }

    /// <summary>How many bytes are not part of one.</summary>
    public long OtherBytes { get; private set; }

    public int FirstOtherLine { get; private set; }

    /// <summary>
    /// The first line with a byte that Windows-1252 leaves undefined, or with four bytes beyond ASCII in a row, which
    /// Western words do not have and Cyrillic, Greek and East Asian ones do. Zero if there is none.
    /// </summary>
    public int FirstForeignLine { get; private set; }

    public static ByteSurvey Of(InputFile file, CancellationToken cancellation)
    {
        var survey = new ByteSurvey();
        using var stream = file.Open();
        var buffer = new byte[1 << 16];
        var (kept, read) = (0, 0);
        do
        {
            cancellation.ThrowIfCancellationRequested();
            read = stream.Read(buffer.AsSpan(kept));
            var rest = survey.Scan(buffer.AsSpan(0, kept + read), isLast: read == 0);
            rest.CopyTo(buffer);
            kept = rest.Length;
        } while (read > 0);
        return survey;
    }

    /// <summary>Returns the start of a sequence that the next block must finish.</summary>
    private ReadOnlySpan<byte> Scan(ReadOnlySpan<byte> bytes, bool isLast)
    {
        while (!bytes.IsEmpty)
        {
            var ascii = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is var high and >= 0 ? high : bytes.Length;
            if (ascii > 0)
            {
                _line += bytes[..ascii].Count((byte)'\n');
                _run = 0;
                bytes = bytes[ascii..];
                continue;
            }

            var status = Rune.DecodeFromUtf8(bytes, out _, out var length);
            if (status == OperationStatus.NeedMoreData && !isLast)
            {
                break;
            }

            if (status == OperationStatus.Done)
            {
                Utf8Sequences++;
            }
            else if (OtherBytes++ == 0)
            {
                FirstOtherLine = _line;
            }

            _run = bytes[0] == 0xA0 ? 0 : _run + length; // No-break spaces do come in rows.
            if (FirstForeignLine == 0 && (_run >= 4 || bytes[0] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D))
            {
                FirstForeignLine = _line;
            }

            bytes = bytes[length..];
        }

        return bytes;
    }
}
