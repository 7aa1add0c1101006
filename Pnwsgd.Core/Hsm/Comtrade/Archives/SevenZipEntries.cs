using System.IO.Hashing;
using System.Text;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>
/// Reads the 7z container. SharpCompress only decompresses: its own reader sets memory aside for every count and
/// dictionary that a header declares, so a hundred bytes could cost gigabytes.
/// </summary>
internal static class SevenZipEntries
{
    private const int StartBytes = 32;
    private const int MostHeaderBytes = 16 << 20;

    private const byte End = 0,
        Header = 1,
        MainStreams = 4,
        FilesInfo = 5,
        PackInfo = 6,
        UnpackInfo = 7,
        SubStreams = 8,
        Sizes = 9,
        Checksums = 10,
        Folders = 11,
        UnpackSizes = 12,
        StreamCounts = 13,
        EmptyStreams = 14,
        Names = 17,
        PackedHeader = 23;

    public static List<ArchiveEntry> Read(byte[] archive, UnpackingBudget budget)
    {
        var start = Verified(archive.AsMemory(12..StartBytes), ReadUInt32LittleEndian(archive.AsSpan(8))).Span;
        var (offset, size) = (checked((int)ReadUInt64LittleEndian(start)), checked((int)ReadUInt64LittleEndian(start[8..])));
        if (size == 0)
        {
            return [];
        }

        var header = new SevenZipCursor(Verified(archive.AsMemory(StartBytes).Slice(offset, size), ReadUInt32LittleEndian(start[16..])));
        if (header.Has(PackedHeader))
        {
            header = new SevenZipCursor(
                Streams(archive, header, new UnpackingBudget(new Limits { PayloadBytes = MostHeaderBytes })).Single()
            );
        }

        header.Expect(Header);
        var contents = header.Has(MainStreams) ? Streams(archive, header, budget) : [];
        var count = header.Has(FilesInfo) ? Count(header, budget) : 0;
        var (names, isEmpty) = (Enumerable.Repeat("", count + 1).ToArray(), new bool[count]);
        while (header.Byte() is not End and var kind)
        {
            var property = new SevenZipCursor(header.Take(header.Number()));
            names = kind == Names ? Encoding.Unicode.GetString(property.Rest[1..]).Split('\0', count + 1) : names;
            isEmpty = kind == EmptyStreams ? property.Bits(count) : isEmpty;
        }

        // Names that do not pair up with the contents would pass one file off as another.
        var filled = Enumerable.Range(0, count).Where(i => !isEmpty[i]).Select(i => names[i]);
        return names.Length == count + 1 && names[^1] == "" && filled.Count() == contents.Count
            ? [.. filled.Zip(contents, (name, bytes) => new ArchiveEntry(name, bytes))]
            : throw UnpackingBudget.Damaged();
    }

    private static List<byte[]> Streams(byte[] archive, SevenZipCursor header, UnpackingBudget budget)
    {
        var packed = PackedStreams(archive, header, budget);
        var folders = ReadFolders(header, budget);
        var files = ReadFiles(header, folders, budget);
        header.Expect(End);

        var contents = new List<byte[]>();
        for (var i = 0; i < folders.Count; i++)
        {
            var unpacked = new SevenZipCursor(Verified(folders[i].Unpack(packed[i], budget), folders[i].Checksum));
            contents.AddRange(files[i].Select(file => Verified(unpacked.Take(file.Size), file.Checksum).ToArray()));
        }

        return contents;
    }

    private static List<MemoryStream> PackedStreams(byte[] archive, SevenZipCursor header, UnpackingBudget budget)
    {
        header.Expect(PackInfo);
        var (position, count) = (checked(StartBytes + (int)header.Number()), Count(header, budget));
        header.Expect(Sizes);
        var streams = new List<MemoryStream>();
        while (streams.Count < count)
        {
            streams.Add(new MemoryStream(archive, position, checked((int)header.Number()), writable: false));
            position += (int)streams[^1].Length;
        }

        _ = header.Has(Checksums) ? header.Checksums(count) : null;
        header.Expect(End);
        return streams;
    }

    private static List<SevenZipFolder> ReadFolders(SevenZipCursor header, UnpackingBudget budget)
    {
        header.Expect(UnpackInfo);
        header.Expect(Folders);
        var count = Count(header, budget);
        header.Expect(End);
        var folders = Enumerable.Range(0, count).Select(_ => new SevenZipFolder(header)).ToList();
        header.Expect(UnpackSizes);
        folders.ForEach(folder => folder.Size = Enumerable.Range(0, folder.Coders).Max(_ => header.Number()));
        foreach (var (folder, checksum) in folders.Zip(header.Has(Checksums) ? header.Checksums(count) : []))
        {
            folder.Checksum = checksum;
        }

        header.Expect(End);
        return folders;
    }

    /// <summary>The files of each folder.</summary>
    private static List<List<(long Size, uint? Checksum)>> ReadFiles(
        SevenZipCursor header,
        List<SevenZipFolder> folders,
        UnpackingBudget budget
    )
    {
        var isListed = header.Has(SubStreams);
        var isCounted = isListed && header.Has(StreamCounts);
        var counts = folders.ConvertAll(_ => isCounted ? Count(header, budget) : 1);
        budget.CheckEntries(counts.Sum());

        // The last file of a folder has what is left of it, and an only file may rely on the folder's checksum.
        _ = isListed && header.Has(Sizes);
        var sizes = folders
            .Zip(counts, (folder, count) =>
            {
                List<long> given = [.. Enumerable.Range(0, Math.Max(0, count - 1)).Select(_ => header.Number())];
                return count == 0 ? given : [.. given, folder.Size - given.Sum()];
            })
            .ToList();
        bool IsCovered(int folder) => counts[folder] == 1 && folders[folder].Checksum is not null;
        var checksums = new Queue<uint?>(
            isListed && header.Has(Checksums) ? header.Checksums(counts.Where((_, i) => !IsCovered(i)).Sum()) : []
        );
        if (isListed)
        {
            header.Expect(End);
        }

        return
        [
            .. sizes.Select(
                (folder, i) => folder.ConvertAll(size => (size, !IsCovered(i) && checksums.TryDequeue(out var checksum) ? checksum : null))
            ),
        ];
    }

    private static int Count(SevenZipCursor header, UnpackingBudget budget)
    {
        var count = header.Number();
        budget.CheckEntries(count);
        return checked((int)count);
    }

    private static ReadOnlyMemory<byte> Verified(ReadOnlyMemory<byte> bytes, uint? checksum) =>
        checksum is null || Crc32.HashToUInt32(bytes.Span) == checksum
            ? bytes
            : throw MeteredStream.Damaged("it does not match its checksum.");
}
