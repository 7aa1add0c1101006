namespace Pnwsgd.Core.Checks.Files;

/// <summary>An original that is missing from the archive, or is no longer the bytes that came.</summary>
internal static class ArchiveIntegrity
{
    public const string Name = "archive-integrity";

    public static Finding Unpurged(FileFacts file) =>
        file.Finding(
            Name,
            Severity.Error,
            $"File {Wording.Id(file.FileID)} was purged, but archive/{file.ArchivePath} is there. Run: pnwsgd purge {Wording.Id(file.FileID)} --yes"
        );

    /// <param name="file">What the ledger says.</param>
    /// <param name="sha256">Of what is in the archive now. Null if nothing is, or it cannot be read.</param>
    public static Finding? Find(FileFacts file, string? sha256) =>
        sha256 == file.ArchiveSha256
            ? null
            : file.Finding(
                Name,
                Severity.Error,
                $"The original of file {Wording.Id(file.FileID)}, archive/{file.ArchivePath}, {(sha256 is null ? "is missing or unreadable" : "has been altered")}. Restore it from a backup."
            );
}
