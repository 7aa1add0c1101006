using System.Buffers.Binary;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Reads the numbers and lists that a 7z header is made of. Reading past its end throws.</summary>
internal sealed class SevenZipCursor(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlySpan<byte> Rest => bytes.Span;

    public ReadOnlyMemory<byte> Take(long count)
    {
        var taken = bytes[..checked((int)count)];
        bytes = bytes[taken.Length..];
        return taken;
    }

    public byte Byte() => Take(1).Span[0];

    /// <summary>The first byte has a leading one for each byte that follows, and holds the number's highest bits.</summary>
    public long Number()
    {
        var (first, number) = (Byte(), 0L);
        var more = byte.LeadingZeroCount((byte)~first);
        for (var i = 0; i < more; i++)
        {
            number |= (long)Byte() << (8 * i);
        }

        number |= more < 8 ? (first & (0x7FL >> more)) << (8 * more) : 0;
        return number >= 0 ? number : throw UnpackingBudget.Damaged();
    }

    /// <summary>Moves past the mark if it comes next.</summary>
    public bool Has(byte mark) => Rest[0] == mark && Byte() == mark;

    public void Expect(byte mark)
    {
        if (!Has(mark))
        {
            throw UnpackingBudget.Damaged();
        }
    }

    public bool[] Bits(int count)
    {
        var bits = Take((count + 7) / 8);
        return [.. Enumerable.Range(0, count).Select(i => (bits.Span[i / 8] & (0x80 >> (i % 8))) != 0)];
    }

    public List<uint?> Checksums(int count) =>
        [
            .. (Byte() == 0 ? Bits(count) : Enumerable.Repeat(true, count)).Select(has =>
                has ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4).Span) : (uint?)null
            ),
        ];
}
