using Pnwsgd.Core.Reading.Packing;
using SharpCompress.Readers.Rar;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Reads RAR 4 and 5. SharpCompress believes the sizes and dictionaries that headers declare, so the headers are checked first.</summary>
internal static class RarEntries
{
    public static List<ArchiveEntry> Read(byte[] archive, UnpackingBudget budget)
    {
        if (archive[6] == 0)
        {
            CheckVersion4(archive.AsSpan(7));
        }
        else
        {
            CheckVersion5(archive.AsSpan(8), budget);
        }

        var entries = new List<ArchiveEntry>();
        using var reader = RarReader.OpenReader(new MemoryStream(archive));
        for (var count = 1; reader.MoveToNextEntry(); count++)
        {
            budget.CheckEntries(count);
            if (reader.Entry.IsDirectory)
            {
                continue;
            }

            budget.Spend(reader.Entry.Size);
            var bytes = new byte[reader.Entry.Size];

            // Disposing an entry unpacks the rest of it, so one that fails is left to the reader.
            var content = reader.OpenEntryStream();
            content.ReadExactly(bytes);
            if (content.Read(new byte[1], 0, 1) > 0)
            {
                throw UnpackingBudget.Damaged();
            }

            content.Dispose();
            entries.Add(new ArchiveEntry(reader.Entry.Key ?? "", bytes));
        }

        return entries;
    }

    private static void CheckVersion4(ReadOnlySpan<byte> rest)
    {
        const byte Main = 0x73,
            File = 0x74,
            Service = 0x7A,
            End = 0x7B;
        while (!rest.IsEmpty && rest[2] != End)
        {
            var (type, flags, size) = (rest[2], ReadUInt16LittleEndian(rest[3..]), ReadUInt16LittleEndian(rest[5..]));
            CheckPlain(
                isEncrypted: (type == Main && (flags & 0x80) != 0) || (type == File && (flags & 0x404) != 0),
                isVolume: type == Main && (flags & 1) != 0
            );
            var isHuge = type is File or Service && (flags & 0x100) != 0 && ReadUInt32LittleEndian(rest[32..]) != 0;
            var data = (flags & 0x8000) != 0 || type is File or Service ? ReadUInt32LittleEndian(rest[7..]) : 0;
            rest = size >= 7 && !isHuge ? rest[checked((int)(size + (long)data))..] : throw UnpackingBudget.Damaged();
        }
    }

    private static void CheckVersion5(ReadOnlySpan<byte> rest, UnpackingBudget budget)
    {
        const long Main = 1,
            File = 2,
            Encryption = 4,
            End = 5;
        for (var type = 0L; type != End;)
        {
            rest = rest[4..];
            var size = checked((int)Number(ref rest));
            var header = rest[..size];
            (type, var flags) = (Number(ref header), Number(ref header));
            var extra = (flags & 1) == 0 ? 0 : checked((int)Number(ref header));
            var data = (flags & 2) == 0 ? 0 : Number(ref header);
            rest = rest[checked((int)(size + data))..];
            CheckPlain(
                isEncrypted: type == Encryption || (type == File && HasPassword(header[^extra..])),
                isVolume: type == Main && (Number(ref header) & 1) != 0
            );
            if (type == File)
            {
                var (fileFlags, _, _) = (Number(ref header), Number(ref header), Number(ref header));
                header = header[(((fileFlags & 2) == 0 ? 0 : 4) + ((fileFlags & 4) == 0 ? 0 : 4))..];
                budget.CheckDictionary((128L << 10) << (int)((Number(ref header) >> 10) & 0x1F));
            }
        }
    }

    private static bool HasPassword(ReadOnlySpan<byte> records)
    {
        while (!records.IsEmpty)
        {
            var size = checked((int)Number(ref records));
            if (records[0] == 1)
            {
                return true;
            }

            records = records[size..];
        }

        return false;
    }

    private static void CheckPlain(bool isEncrypted, bool isVolume)
    {
        if (isEncrypted || isVolume)
        {
            throw isEncrypted ? UnpackingBudget.Encrypted() : MeteredStream.Damaged("it is one volume of several.");
        }
    }

    private static long Number(ref ReadOnlySpan<byte> bytes)
    {
        var number = 0L;
        for (var i = 0; i < 10; i++)
        {
            number |= (bytes[i] & 0x7FL) << (7 * i);
            if (bytes[i] < 0x80 && number >= 0)
            {
                bytes = bytes[(i + 1)..];
                return number;
            }
        }

        throw UnpackingBudget.Damaged();
    }
}
