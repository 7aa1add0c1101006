using System.IO.Compression;
using System.IO.Hashing;

namespace Pnwsgd.Core.Reading.Packing;

/// <summary>The entries of a zip. Their declared sizes are binding, so a bomb is refused before any of it is unpacked.</summary>
internal sealed class ZipPackage : IDisposable
{
    private const int DirectoryBytesForEachEntry = 4096;

    private readonly ZipArchive _zip;
    private readonly Limits _limits;

    private ZipPackage(ZipArchive zip, long length, Limits limits, Func<string, object?> messageOf)
    {
        (_zip, _limits) = (zip, limits);
        var entries = _zip.Entries.Where(IsContent).ToList();
        if (entries.Count == 0)
        {
            throw new RefusalException(DiagnosticCode.EmptyFile, "The zip holds no file. Check the export and upload it again.");
        }

        // Many entries that are each too small to count as a bomb can add up to one.
        limits.CheckExpansion(entries.Where(IsWithinLimits).Sum(entry => entry.Length), length);
        Files =
        [
            .. CorrectionsLast(entries, entry => messageOf(NameOf(entry)) ?? entry)
                .Select(
                    (entry, i) =>
                        new InputFile(entry.FullName, () => Read(entry, limits))
                        {
                            MessageName = NameOf(entry),
                            Entry = i + 1,
                            IsUnpacked = true,
                        }
                ),
        ];
    }

    public IReadOnlyList<InputFile> Files { get; }

    /// <summary>Null for an office document, which is one file.</summary>
    /// <exception cref="RefusalException">The zip as a whole is refused.</exception>
    public static ZipPackage? Open(Stream stream, Limits limits, Func<string, object?> messageOf)
    {
        try
        {
            var zip = Directory(stream, limits);
            if (!IsOfficeDocument(zip))
            {
                return new ZipPackage(zip, stream.Length, limits, messageOf);
            }

            zip.Dispose();
            return null;
        }
        catch (Exception e)
        {
            stream.Dispose();
            if (e is InvalidDataException or OverflowException)
            {
                throw MeteredStream.Damaged("its directory is damaged or cut off.");
            }

            throw;
        }
    }

    /// <summary>ZipArchive reads the whole directory into memory, so the reading itself is bounded.</summary>
    public static ZipArchive Directory(Stream stream, Limits limits)
    {
        var tooMany = Limits.Exceeded(
            $"The zip has more than {Wording.Number(limits.ArchiveEntries)} entries",
            nameof(Limits.ArchiveEntries)
        );
        var budget = (limits.ArchiveEntries + 64.0) * DirectoryBytesForEachEntry;
        var metered = new MeteredStream(stream, (_, total) => _ = total <= budget ? default : throw tooMany);
        var zip = new ZipArchive(metered, ZipArchiveMode.Read);
        var entries = zip.Entries.Count(IsContent);
        budget = double.MaxValue;
        return entries <= limits.ArchiveEntries ? zip : throw tooMany;
    }

    public static bool IsOfficeDocument(ZipArchive zip) =>
        (zip.GetEntry("xl/workbook.xml") ?? zip.GetEntry("[Content_Types].xml") ?? zip.GetEntry("META-INF/manifest.xml")) is not null;

    public void Dispose() => _zip.Dispose();

    private static string NameOf(ZipArchiveEntry entry) => PackedName.WithoutFolders(entry.FullName);

    /// <summary>Leaves out folders, and the hidden files that desktops and spreadsheets add to them.</summary>
    private static bool IsContent(ZipArchiveEntry entry) =>
        !(PackedName.IsSystemFile(NameOf(entry)) || (NameOf(entry) is "" && entry.Length == 0));

    /// <summary>The zip's own order, but versions of one message oldest first: by the alphabet, "x (1).csv" comes before "x.csv".</summary>
    private static IEnumerable<ZipArchiveEntry> CorrectionsLast(List<ZipArchiveEntry> entries, Func<ZipArchiveEntry, object> messageOf)
    {
        var versions = entries
            .GroupBy(messageOf)
            .ToDictionary(group => group.Key, group => new Queue<ZipArchiveEntry>(group.OrderBy(e => (e.LastWriteTime, NameOf(e).Length))));
        return entries.Select(entry => versions[messageOf(entry)].Dequeue());
    }

    private bool IsWithinLimits(ZipArchiveEntry entry)
    {
        try
        {
            _limits.CheckSize(entry.Length, entry.CompressedLength);
            return entry.Length >= 0;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    public static MeteredStream Read(ZipArchiveEntry entry, Limits limits)
    {
        if (entry.FullName is ['/' or '\\', ..] or [_, ':', ..] || entry.FullName.Split('/', '\\').Contains(".."))
        {
            throw new RefusalException(
                DiagnosticCode.UnsafeEntry,
                $"The entry {Wording.Quote(entry.FullName)} has a path that leads out of the zip. Pack the file under its plain name."
            );
        }

        limits.CheckSize(entry.Length, entry.CompressedLength);
        if (entry.IsEncrypted)
        {
            throw MeteredStream.Damaged("the entry is encrypted.");
        }

        // ZipArchive checks neither the length nor the checksum.
        var checksum = new Crc32();
        try
        {
            return new MeteredStream(entry.Open(), (bytes, total) =>
            {
                checksum.Append(bytes);
                if (total > entry.Length || (bytes.IsEmpty && (total < entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)))
                {
                    throw MeteredStream.Damaged("the entry does not match its checksum.");
                }
            });
        }
        catch (Exception e) when (e is InvalidDataException or NotSupportedException)
        {
            throw MeteredStream.Damaged("the entry is damaged, or uses another method than Deflate.");
        }
    }
}
