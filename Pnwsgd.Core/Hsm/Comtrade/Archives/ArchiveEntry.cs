using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>An unpacked file. Its path is only ever compared and quoted, and is empty if the archive keeps no names.</summary>
internal sealed record ArchiveEntry(string Path, byte[] Bytes)
{
    public string Name => PackedName.WithoutFolders(Path);

    /// <summary>In small letters, with its dot.</summary>
    public string Extension => System.IO.Path.GetExtension(Name).ToLowerInvariant();
}
