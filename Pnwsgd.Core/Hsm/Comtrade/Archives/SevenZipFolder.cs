using System.Buffers.Binary;
using System.IO.Compression;
using Pnwsgd.Core.Reading.Packing;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Filters;
using SharpCompress.Compressors.LZMA;
using SharpCompress.Compressors.PPMd;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>What 7z calls a folder: one compressed stream, which holds one file or several end to end.</summary>
internal sealed class SevenZipFolder
{
    private const string Aes = "06F10701";
    private const string X86Filter = "03030103";

    private readonly List<(string Method, byte[] Settings)> _coders = [];

    public SevenZipFolder(SevenZipCursor header)
    {
        var count = header.Number();
        while (_coders.Count < Math.Min(count, 4))
        {
            var flags = header.Byte();
            var method = Convert.ToHexString(header.Take(flags & 0x0F).Span);
            if (method == Aes || (flags & 0x10) != 0)
            {
                throw method == Aes ? UnpackingBudget.Encrypted() : Unsupported();
            }

            _coders.Add((method, (flags & 0x20) == 0 ? [] : header.Take(header.Number()).ToArray()));
        }

        if (count > 2 || _coders.Count(coder => coder.Method != X86Filter) != 1)
        {
            throw Unsupported();
        }

        // A filter can only come after the one decompressor, so the pair of numbers that says so is not needed.
        _ = header.Take(2 * (count - 1));
    }

    public int Coders => _coders.Count;

    public long Size { get; set; }

    public uint? Checksum { get; set; }

    public byte[] Unpack(Stream packed, UnpackingBudget budget)
    {
        budget.Spend(Size);
        var (method, settings) = _coders.Single(coder => coder.Method != X86Filter);
        using var content = method switch
        {
            "00" => packed,
            "21" => LzmaStream.Create([Math.Min(settings[0], (byte)(2 * Math.Max(0, long.Log2(Size) - 11)))], packed, -1, Size),
            "030101" => LzmaStream.Create(WithSmallDictionary(settings), packed, -1, Size),
            "030401" => Ppmd(settings, packed, budget),
            "040108" => new DeflateStream(packed, CompressionMode.Decompress),
            "040202" => BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true),
            _ => throw Unsupported(),
        };
        var bytes = new byte[Size];
        content.ReadExactly(bytes);
        if (Coders > 1)
        {
            var state = 0u;
            BranchExecFilter.X86Converter(bytes, 0, ref state);
        }

        return bytes;
    }

    private static RefusalException Unsupported() =>
        MeteredStream.Damaged("it uses another method than LZMA, LZMA2, PPMd, BZip2 or Deflate.");

    private static PpmdStream Ppmd(byte[] settings, Stream packed, UnpackingBudget budget)
    {
        budget.CheckDictionary(
            settings.Length == 5 ? BinaryPrimitives.ReadUInt32LittleEndian(settings.AsSpan(1)) : throw UnpackingBudget.Damaged()
        );
        return PpmdStream.Create(new PpmdProperties(settings), packed, false);
    }

    /// <summary>No match reaches back past the start, so a dictionary as large as the content serves for any that is declared.</summary>
    private byte[] WithSmallDictionary(byte[] settings)
    {
        var smaller = settings[..5];
        var declared = BinaryPrimitives.ReadUInt32LittleEndian(settings.AsSpan(1));
        BinaryPrimitives.WriteUInt32LittleEndian(smaller.AsSpan(1), (uint)Math.Max(4096, Math.Min(Size, declared)));
        return smaller;
    }
}
