using System.Text;
using System.Text.Json;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>
/// A folder for each utility, with each refused file beside its report as text and as JSON. These are copies for
/// people to work with: the ledger says what is quarantined, and the archive has the original.
/// </summary>
internal sealed class Quarantine(DataDirectory data, Originals originals, Spool spool)
{
    private const string Text = ".report.txt";
    private const string Json = ".report.json";
    private const string NoUtility = "_unknown";

    private readonly Lock _naming = new();

    public string Folder { get; } = data.Folder("quarantine");

    public string FolderOf(string? utility) => Path.Combine(Folder, SafeName.Of(utility ?? NoUtility));

    /// <summary>Where the file's copy is, or null if there is none.</summary>
    public string? Find(LedgerEntry file)
    {
        // A retry can learn whose file it is, so the copy may be in either folder.
        return new[] { file.UtilityID, null }
            .Distinct()
            .SelectMany(utility => Candidates(file, utility))
            .FirstOrDefault(path => IdIn(path + Json) == file.FileID);
    }

    /// <summary>Doing it again refreshes the reports, and leaves a copy that somebody may have edited.</summary>
    /// <param name="file">The refused file.</param>
    /// <param name="entry">Its content, if it is an entry of a zip that could be unpacked. Otherwise the upload is copied.</param>
    public void Put(LedgerEntry file, InputFile? entry)
    {
        var report = FileReport.Of(file);
        string path;
        lock (_naming)
        {
            // The JSON report comes first, because it is what says whose name this is.
            path = Find(file)
                ?? Candidates(file, file.UtilityID).First(candidate => !File.Exists(candidate) && !File.Exists(candidate + Json));
            spool.Publish(path + Json, stream => stream.Write(Encoding.UTF8.GetBytes(report.ToJson(indented: true))));
        }

        spool.Publish(path + Text, stream => stream.Write(Encoding.UTF8.GetBytes(report.ToText())));
        if (!File.Exists(path))
        {
            using var original = entry?.Open() ?? originals.Open(file.ArchivePath);
            spool.Publish(path, original.CopyTo);
        }
    }

    /// <summary>Clears the reports and the copy. A copy that was edited is somebody's work and stays: its path is returned.</summary>
    public string? Remove(LedgerEntry file)
    {
        if (Find(file) is not { } path)
        {
            return null;
        }

        var isEdited = IsEdited(file, path);
        foreach (var part in isEdited ? [path + Text, path + Json] : new[] { path, path + Text, path + Json })
        {
            File.Delete(part);
        }

        return isEdited ? path : null;
    }

    private static bool IsEdited(LedgerEntry file, string path) =>
        File.Exists(path)
        && ContentHash.Of(() => InputFile.OpenRead(path), CancellationToken.None).Sha256 is var hash
        && hash != file.ArchiveSha256
        && hash != file.Sha256;

    private static long? IdIn(string reportPath)
    {
        try
        {
            return File.Exists(reportPath) ? FileReport.FromJson(File.ReadAllText(reportPath))?.FileId : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private IEnumerable<string> Candidates(LedgerEntry file, string? utility)
    {
        var name = file is { Entry: > 0, Sha256: not null } ? PackedName.WithoutFolders(file.FileName) : SentPath.Name(file.UploadName);
        return new[]
        {
            SafeName.Of(name),
            SafeName.Distinguished(name, $"file {Wording.Id(file.FileID)}"),
            SafeName.Distinguished(name, $"{file.UploadID}-{Wording.Id(file.Entry)}"),
        }.Select(candidate => Path.Combine(FolderOf(utility), candidate));
    }
}
