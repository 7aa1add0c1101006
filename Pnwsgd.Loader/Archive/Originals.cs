using System.IO.Compression;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>Holds every upload as it came, whatever became of it. Only compression and a purge ever change what is here.</summary>
internal sealed class Originals(DataDirectory data)
{
    /// <summary>Is added to the name of an original that has been compressed.</summary>
    public const string Packed = ".gz";

    private const int HashDigits = 16;

    public string Folder { get; } = data.Folder("archive");

    /// <summary>The path follows from the upload alone, so doing it again after a crash leaves no second copy.</summary>
    public static string PathFor(Upload upload) =>
        SentPath.Join(
            upload.Source,
            upload.ReceivedDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            SentPath.SafeFolder(upload.Name),
            $"{upload.Sha256[..HashDigits]}_{SafeName.Of(SentPath.Name(upload.Name))}"
        );

    /// <summary>The file's name, less the start of its own hash if an archive has put that before it.</summary>
    public static string OriginalName(string path, CancellationToken cancellation)
    {
        var name = Path.GetFileName(path);
        if (name.Split('_', 2) is not [{ Length: HashDigits } digits, [_, ..] original] || !digits.All(char.IsAsciiHexDigitLower))
        {
            return name;
        }

        bool Fits(Func<Stream> open) => HashOf(open, cancellation)?.StartsWith(digits, StringComparison.Ordinal) == true;
        return Fits(() => InputFile.OpenRead(path)) || (name.EndsWith(Packed, StringComparison.Ordinal) && Fits(() => Unpacking(path)))
            ? original
            : name;
    }

    /// <summary>Where the plain form belongs.</summary>
    public string FullPath(string archivePath) => Path.GetFullPath(archivePath, Folder);

    /// <summary>The forms that are there: the plain one, the compressed one, or for a moment both.</summary>
    public IEnumerable<string> FormsOf(string archivePath) =>
        new[] { FullPath(archivePath), FullPath(archivePath) + Packed }.Where(File.Exists);

    /// <summary>The bytes as they came, whichever form holds them.</summary>
    public Stream Open(string archivePath)
    {
        try
        {
            return InputFile.OpenRead(FullPath(archivePath));
        }
        catch (FileNotFoundException) when (File.Exists(FullPath(archivePath) + Packed))
        {
            return Unpacking(FullPath(archivePath) + Packed);
        }
    }

    /// <summary>Null if it is missing or cannot be read.</summary>
    public string? HashOf(string archivePath, CancellationToken cancellation) => HashOf(() => Open(archivePath), cancellation);

    /// <summary>Null if the file's original is the bytes that came, and otherwise a sentence.</summary>
    public string? FaultOf(LedgerEntry file, CancellationToken cancellation) =>
        HashOf(file.ArchivePath, cancellation) is var hash && hash == file.ArchiveSha256
            ? null
            : $"The original of file {Wording.Id(file.FileID)}, archive/{file.ArchivePath}, {(hash is null ? "is missing or unreadable" : "has been altered")}.";

    /// <summary>Finds a file in its upload by name and content, because its number there changes when another is purged.</summary>
    public static InputFile? FindIn(Package package, LedgerEntry file, CancellationToken cancellation) =>
        package.Files.Where(held => held.Entry == 0 || LedgerEntry.Recordable(held.Name) == file.FileName).ToList() switch
        {
            [var only] => only,
            var several => several.Find(held => HashOf(held.Open, cancellation) == file.Sha256),
        };

    public static string? HashOf(Func<Stream> open, CancellationToken cancellation)
    {
        try
        {
            return ContentHash.Of(open, cancellation).Sha256;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or RefusalException)
        {
            return null;
        }
    }

    public static Stream Unpacking(string path) =>
        new MeteredStream(new GZipStream(InputFile.OpenRead(path), CompressionMode.Decompress), (_, _) => { });
}
