using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages.Writers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>
/// The CSV in the quarantine that holds a loaded file's bad rows. Its name ends in the start of its own hash. So writing it again after
/// a crash leaves no second copy, and a copy that somebody has edited is known as such.
/// </summary>
internal sealed class BadRowFiles(Quarantine quarantine, FormatSet formats, Spool spool)
{
    private const int HashDigits = 12;

    /// <summary>Whether the file is named as such a CSV, and so brings mended rows.</summary>
    public static bool IsSentAgain(LedgerEntry file) => file.NameKey.Contains(BadRows.NameMark, StringComparison.OrdinalIgnoreCase);

    /// <summary>Where the ledger says that it is. Null if the file has no rows in the quarantine.</summary>
    public string? PathOf(LedgerEntry file) =>
        file.RejectedFile is { } name ? Path.Combine(quarantine.FolderOf(file.UtilityID), SafeName.Of(name)) : null;

    /// <summary>
    /// Reads the content once more, now that it is known to load, and gives the entry with the CSV's name. Call before the commit, so that
    /// no crash leaves a loaded file without it. A copy that is there stays, since it may have been edited.
    /// </summary>
    public LedgerEntry Put(LedgerEntry file, InputFile content, ReadOptions options, CancellationToken cancellation)
    {
        if (file.RowsRejected == 0)
        {
            return file;
        }

        using var csv = spool.Create();
        var rows = 0L;
        csv.Fill(output => rows = BadRowsCsv.Write(formats, content, options, output, cancellation));
        if (rows != file.RowsRejected)
        {
            throw new IOException($"{content.Name} gave {Wording.Count(rows, "bad row")}, and {Wording.Number(file.RowsRejected)} before.");
        }

        var name = BadRowsCsv.NameFor(file.UtilityID!, file.MessageCreationDateTime!.Value, BadRows.NameMark + csv.Sha256[..HashDigits]);
        file = file with { RejectedFile = file.RejectedFile ?? name };
        if (!File.Exists(PathOf(file)))
        {
            csv.MoveTo(PathOf(file)!);
        }

        return file;
    }

    /// <summary>Call under the utility's lock. A copy that was edited is somebody's work and stays.</summary>
    public void Remove(StoreSession session, LedgerEntry file)
    {
        if (PathOf(file) is { } path && File.Exists(path) && !IsEdited(path) && !new FileLedger(session).SharesBadRows(file))
        {
            File.Delete(path);
        }
    }

    /// <summary>A sentence for the operator, if <see cref="Remove"/> has left an edited copy of this entry's CSV.</summary>
    public string? NoteOnEdited(LedgerEntry file) =>
        PathOf(file) is { } path && File.Exists(path) && IsEdited(path)
            ? Wording.OneLine($"{path} was edited, so it was not removed. To load it, give it to pnwsgd load.")
            : null;

    /// <summary>Those that are still there of all that the file has ever had, edited or not.</summary>
    public List<string> AllOf(StoreSession session, LedgerEntry file) =>
        new ActLedger(session)
            .Of(file.FileID)
            .Select(line => PathOf(Act.Of(line).File))
            .OfType<string>()
            .Distinct()
            .Where(File.Exists)
            .ToList();

    private static bool IsEdited(string path) =>
        Originals.HashOf(() => InputFile.OpenRead(path), CancellationToken.None) is not { } hash
        || !Path.GetFileNameWithoutExtension(path).EndsWith(hash[..HashDigits], StringComparison.Ordinal);
}
