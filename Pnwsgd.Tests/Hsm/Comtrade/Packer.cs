using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;
using SharpCompress.Compressors.BZip2;

namespace Pnwsgd.Tests.Hsm.Comtrade;

/// <summary>Writes archives. RAR entries are stored, as nothing but RAR itself may compress them.</summary>
internal static class Packer
{
    public static readonly (string Name, byte[] Bytes)[] Pair = [("r.cfg", Recordings.Cfg.Bytes()), ("r.dat", Recordings.Dat.Bytes())];

    /// <summary>The pair of files, and the format to declare.</summary>
    public static (byte[] Archive, string Format) Of(string kind) =>
        kind switch
        {
            "Zip" => (Zip(Pair), "Zip"),
            "Tar" => (BZip2(Tar(TarEntryFormat.Ustar, Pair)), "BZip2"),
            "Rar4" => (Rar4(), "Rar"),
            "Rar5" => (Rar5(), "Rar"),
            _ => (SevenZips.Of(kind), "7Zip"),
        };

    public static byte[] Zip(params (string Name, byte[] Bytes)[] entries) =>
        Written(output =>
        {
            using var zip = new ZipArchive(output, ZipArchiveMode.Create);
            foreach (var (name, bytes) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        });

    public static byte[] Tar(TarEntryFormat format, params (string Name, byte[] Bytes)[] entries) =>
        Written(output =>
        {
            using var tar = new TarWriter(output, format);
            foreach (var (name, bytes) in entries)
            {
                TarEntry entry = format switch
                {
                    TarEntryFormat.Pax => new PaxTarEntry(TarEntryType.RegularFile, name),
                    TarEntryFormat.Gnu => new GnuTarEntry(TarEntryType.RegularFile, name),
                    _ => new UstarTarEntry(TarEntryType.RegularFile, name),
                };
                entry.DataStream = new MemoryStream(bytes);
                tar.WriteEntry(entry);
            }
        });

    public static byte[] BZip2(byte[] bytes) =>
        Written(output =>
        {
            using var packer = BZip2Stream.Create(
                output,
                SharpCompress.Compressors.CompressionMode.Compress,
                decompressConcatenated: false
            );
            packer.Write(bytes, 0, bytes.Length);
        });

    public static byte[] Rar4(byte fileFlags = 0)
    {
        static byte[] Block(byte type, byte flags, byte[] fields)
        {
            byte[] header = [type, flags, (byte)(type == 0x74 ? 0x80 : 0), (byte)(fields.Length + 7), 0, .. fields];
            return [.. Crc32.Hash(header)[..2], .. header];
        }

        byte[] File(string name, byte[] bytes) =>
            [
                .. Block(
                    0x74,
                    fileFlags,
                    [
                        (byte)bytes.Length,
                        0,
                        0,
                        0,
                        (byte)bytes.Length,
                        0,
                        0,
                        0,
                        2,
                        .. Crc32.Hash(bytes),
                        0,
                        0,
                        0x21,
                        0x50,
                        29,
                        0x30,
                        (byte)name.Length,
                        0,
                        0x20,
                        0,
                        0,
                        0,
                        .. name.Bytes(),
                    ]
                ),
                .. bytes,
            ];

        return
        [
            .. "Rar!\u001A\a\0"u8,
            .. Block(0x73, 0, new byte[6]),
            .. Pair.SelectMany(entry => File(entry.Name, entry.Bytes)),
            .. Block(0x7B, 0, []),
        ];
    }

    /// <summary>The dictionary is 128 KiB, doubled so many times.</summary>
    public static byte[] Rar5(int dictionaryDoublings = 0, byte archiveFlags = 0)
    {
        static byte[] Number(int value) => [(byte)(value | 0x80), (byte)(value >> 7)];
        static byte[] Block(byte[] fields) => [.. Crc32.Hash([(byte)fields.Length, .. fields]), (byte)fields.Length, .. fields];
        byte[] File(string name, byte[] bytes) =>
            [
                .. Block([
                    2,
                    2,
                    .. Number(bytes.Length),
                    4,
                    .. Number(bytes.Length),
                    0x20,
                    .. Crc32.Hash(bytes),
                    .. Number(dictionaryDoublings << 10),
                    0,
                    (byte)name.Length,
                    .. name.Bytes(),
                ]),
                .. bytes,
            ];

        return
        [
            .. "Rar!\u001A\a\u0001\0"u8,
            .. Block([1, 0, archiveFlags]),
            .. Pair.SelectMany(entry => File(entry.Name, entry.Bytes)),
            .. Block([5, 0, 0]),
        ];
    }

    private static byte[] Written(Action<Stream> write)
    {
        using var output = new MemoryStream();
        write(output);
        return output.ToArray();
    }
}
