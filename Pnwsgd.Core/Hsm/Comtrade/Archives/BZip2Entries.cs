using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>BZip2 holds one file without a name. Streams that follow each other are one, as parallel packers write them.</summary>
internal static class BZip2Entries
{
    public static List<ArchiveEntry> Read(byte[] archive, UnpackingBudget budget)
    {
        using var content = BZip2Stream.Create(new MemoryStream(archive), CompressionMode.Decompress, decompressConcatenated: true);
        return [new ArchiveEntry("", budget.ReadAll(content))];
    }
}
