using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>Holds every upload as it came, whatever became of it. Nothing here is ever changed or deleted.</summary>
internal sealed class Originals(DataDirectory data)
{
    private const int HashDigits = 16;

    public string Folder { get; } = data.Folder("archive");

    /// <summary>The path follows from the upload alone, so doing it again after a crash leaves no second copy.</summary>
    public static string PathFor(Upload upload) =>
        $"{upload.Source}/{upload.ReceivedDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}/{upload.Sha256[..HashDigits]}_{SafeName.Of(upload.Name)}";

    /// <summary>The file's name, less the start of its own hash if an archive has put that before it.</summary>
    public static string OriginalName(string path, CancellationToken cancellation) =>
        Path.GetFileName(path) is var name
        && name.Split('_', 2) is [{ Length: HashDigits } digits, [_, ..] original]
        && digits.All(char.IsAsciiHexDigitLower)
        && ContentHash.Of(() => InputFile.OpenRead(path), cancellation).Sha256.StartsWith(digits, StringComparison.Ordinal)
            ? original
            : name;

    public string FullPath(string archivePath) => Path.GetFullPath(archivePath, Folder);

    public Stream Open(string archivePath) => InputFile.OpenRead(FullPath(archivePath));
}
