using Microsoft.Extensions.Logging;
using Pnwsgd.Core;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Intake;

/// <summary>
/// Gives each file of an upload its verdict. It can be run again after any fault: a file that is in the ledger is not
/// read again, which also settles a commit whose reply was lost.
/// </summary>
internal sealed class UploadIntake(Installation site, StoreSession session, SourceSettings source)
{
    /// <summary>Whether the sender is owed a receipt. Files from the command line have no inbox to put one in.</summary>
    public bool WantsReceipts { get; init; }

    /// <summary>
    /// Runs before a file is read in this process, and may settle it elsewhere. A refusal that it gives is recorded
    /// in place of reading the file.
    /// </summary>
    public Func<RefusalException?>? Deputy { get; init; }

    /// <summary>Is told how many of the upload's bytes a reader has had.</summary>
    public Action<long>? Progress { get; init; }

    /// <param name="upload">What was received.</param>
    /// <param name="spool">Its bytes, which go to the archive before the first commit. Null if they are there already.</param>
    public IEnumerable<LedgerEntry> Take(Upload upload, SpoolFile? spool)
    {
        site.UpdateUnits(session);
        var ledger = new FileLedger(session);
        var archived = site.Archive.FullPath(Archive.PathFor(upload));
        var options = site.ReadOptionsFor(source);
        var intake = new FileIntake(session, options, () => spool?.MoveTo(archived));
        using var package = DataFiles.Formats.Unpack(upload.Name, () => Watched(InputFile.OpenRead(spool?.Path ?? archived)), options.Limits);
        foreach (var file in package.Files)
        {
            var started = site.Clock.GetTimestamp();
            var entry = ledger.Find(upload.UploadID, file.Entry);
            if (entry is null)
            {
                var refusal = Deputy?.Invoke();
                entry = (Deputy is null ? null : ledger.Find(upload.UploadID, file.Entry))
                    ?? (refusal is null ? intake.Take(EntryFor(upload, file), file) : intake.Refuse(EntryFor(upload, file), file, refusal));
            }

            spool?.MoveTo(archived);
            Conclude(entry, file, started);
            yield return entry;
        }
    }

    /// <summary>Reads a quarantined file again, from the archive, with today's schemas and settings.</summary>
    public IEnumerable<LedgerEntry> Retry(LedgerEntry quarantined)
    {
        var original = ContentHash.Of(() => InputFile.OpenRead(site.Archive.FullPath(quarantined.ArchivePath)), session.Cancellation);
        if (original.Sha256 != quarantined.ArchiveSha256)
        {
            throw new IOException(
                $"{site.Archive.FullPath(quarantined.ArchivePath)} is no longer the file that was received. Restore it from a backup."
            );
        }

        site.UpdateUnits(session);
        var options = site.ReadOptionsFor(source);
        var intake = new FileIntake(session, options, () => { });
        using var package = site.Archive.Open(quarantined, options.Limits);

        // A zip that was refused whole may open now. Its first file then takes over the entry, and the others get their own.
        var files = package.Files.Where(file => quarantined.Entry == 0 || file.Entry == quarantined.Entry || file.Entry == 0).ToList();
        foreach (var file in files.Skip(1).Concat(files.Take(1)))
        {
            var started = site.Clock.GetTimestamp();
            var entry = Named(quarantined, file) with { ReceiptDue = WantsReceipts, RowsRead = 0 };
            entry = intake.Take(file == files[0] ? entry : entry with { FileID = 0, Entry = file.Entry, UtilityID = null }, file);
            Conclude(entry, file, started);
            yield return entry;
        }
    }

    private static LedgerEntry Named(LedgerEntry entry, InputFile file) =>
        entry with
        {
            FileName = Recordable(file.Name),
            NameKey = Recordable(file.MessageName).ToUpperInvariant(),
        };

    private static string Recordable(string name) => Wording.Shorten(name.Replace('\0', '\uFFFD'), LedgerEntry.NameLength);

    private Stream Watched(Stream upload) => Progress is { } report ? new MeteredStream(upload, (_, total) => report(total)) : upload;

    private LedgerEntry EntryFor(Upload upload, InputFile file) =>
        Named(
            new LedgerEntry
            {
                UploadID = upload.UploadID,
                Entry = file.Entry,
                Source = upload.Source,
                UploadName = upload.Name,
                FileName = "",
                NameKey = "",
                ReceivedDateTime = upload.ReceivedDateTime,
                ArchivePath = Archive.PathFor(upload),
                ArchiveSha256 = upload.Sha256,
                Sha256 = file.IsUnpacked ? null : upload.Sha256,
                Bytes = file.IsUnpacked ? null : upload.Bytes,
                ReceiptDue = WantsReceipts,
            },
            file
        );

    private void Conclude(LedgerEntry entry, InputFile file, long started)
    {
        var report = FileReport.Of(entry);
        var warnings = report.Diagnostics.Select(diagnostic => diagnostic.Code).Distinct().ToList();
        var detail = report switch
        {
            { Outcome: Outcomes.Quarantined, Diagnostics: [var first, ..] } => $": {first}",
            { DuplicateOf: { } original } => $": the same as file {Wording.Id(original)}",
            _ => warnings.Count > 0 ? $", with warnings: {string.Join(", ", warnings)}" : "",
        };
        var (title, rows, seconds) = (
            report.Title(),
            Wording.Count(entry.RowsRead, "row"),
            site.Clock.GetElapsedTime(started).TotalSeconds
        );
        site.Log.FileSettled(
            report.IsRefusal() ? LogLevel.Warning : LogLevel.Information,
            entry.Source,
            title,
            entry.Outcome,
            entry.FileID,
            rows,
            seconds,
            detail
        );
        if (report.IsRefusal())
        {
            site.Quarantine.Put(entry, entry is { Entry: > 0, Sha256: not null } ? file : null);
        }
    }
}
