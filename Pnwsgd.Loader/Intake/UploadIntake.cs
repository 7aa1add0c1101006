using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Intake;

/// <summary>
/// Gives each file of an upload its verdict. It can be run again after any fault: a file that is in the ledger is not
/// read again, which also settles a commit whose reply was lost.
/// </summary>
internal sealed class UploadIntake(
    FileIntake files,
    Unpacker unpacker,
    SourceReading reading,
    UnitCopy units,
    Originals originals,
    VerdictNotice notice,
    FaultClassifier classifier
)
{
    /// <exception cref="Faults.FaultException">A file of the upload has a fault of its own. The others have had their verdicts.</exception>
    public IEnumerable<LedgerEntry> Take(StoreSession session, Delivery delivery)
    {
        var (source, upload, spool) = delivery;
        var archived = originals.FullPath(Originals.PathFor(upload));
        var intake = Begin(session, source, () => spool?.MoveTo(archived));
        Stream Bytes() => delivery.Watched(spool is null ? originals.Open(Originals.PathFor(upload)) : InputFile.OpenRead(spool.Path));

        using var package = delivery.Refusal is { } refusal
            ? Package.Refused(SentPath.Name(upload.Name), refusal)
            : unpacker.Open(source, upload.Name, Bytes, intake.Options.Limits, session.Cancellation);
        intake = intake with { Upload = delivery.WantsReceipts ? RecordedUpload.Of(upload, package.Files.Count) : null };
        var faults = new List<string>();
        foreach (var file in package.Files.Where(file => file.Entry >= delivery.FirstEntry))
        {
            var started = intake.Options.Clock.GetTimestamp();
            if ((intake.Ledger.Find(upload.UploadID, file.Entry) ?? Settle(intake, delivery, file, faults)) is { } entry)
            {
                yield return notice.Give(entry, file, started);
            }
        }

        if (faults.Count > 0)
        {
            throw new FaultException(FaultKind.File, string.Join(" ", faults));
        }
    }

    /// <summary>Reads a quarantined file again, from the archive, with today's schemas and settings.</summary>
    public IEnumerable<LedgerEntry> Retry(StoreSession session, SourceSettings source, LedgerEntry quarantined)
    {
        Stream Original() => originals.Open(quarantined.ArchivePath);

        if (originals.HashOf(quarantined.ArchivePath, session.Cancellation) != quarantined.ArchiveSha256)
        {
            throw new IOException(
                $"{originals.FullPath(quarantined.ArchivePath)} is no longer the file that was received. Restore it from a backup."
            );
        }

        var intake = Begin(session, source, () => { }) with { Kind = Acts.Retry };
        using var package = RefusalOfTransfer(quarantined) is { } refusal
            ? Package.Refused(SentPath.Name(quarantined.UploadName), refusal)
            : unpacker.Open(source, quarantined.UploadName, Original, intake.Options.Limits, session.Cancellation);

        // A zip that was refused whole may open now. Its first file then takes over the entry, and the others get their own.
        var isWhole = quarantined.Entry == 0 && intake.Ledger.Where("UploadID = @UploadID", quarantined).Count == 1;
        var own = Originals.FindIn(package, quarantined, session.Cancellation);
        List<InputFile> wanted = isWhole || own is null ? [.. package.Files] : [own];
        foreach (var file in wanted.Skip(1).Concat(wanted.Take(1)))
        {
            var started = intake.Options.Clock.GetTimestamp();
            var entry = Named(quarantined, file) with { RowsRead = 0 };
            entry = file == wanted[0] ? entry : entry with { FileID = 0, Entry = file.Entry, UtilityID = null };
            yield return notice.Give(files.Take(intake, entry, file), file, started);
        }
    }

    /// <summary>Null unless the file was refused because its bytes are not those that were sent, which no reading can mend.</summary>
    public static RefusalException? RefusalOfTransfer(LedgerEntry file) =>
        FileReport.Of(file).Diagnostics is [var only]
        && Array.Find([DiagnosticCode.ChecksumMismatch, DiagnosticCode.IncompleteDownload], known => known.Name == only.Code) is { } code
            ? new(code, only.Message)
            : null;

    private IntakeContext Begin(StoreSession session, SourceSettings source, Action beforeCommit)
    {
        units.Update(session);
        return new IntakeContext(session, reading.OptionsFor(source), beforeCommit);
    }

    /// <summary>Null if the file was left for later, with its fault noted.</summary>
    private LedgerEntry? Settle(IntakeContext intake, Delivery delivery, InputFile file, List<string> faults)
    {
        var entry = EntryFor(delivery.Upload, file) with { ReceiptDue = delivery.WantsReceipts };
        Exception? failure;
        if (delivery is { TakeInChild: { } takeInChild, Refusal: null })
        {
            intake.BeforeCommit();
            failure = takeInChild(file.Entry);
        }
        else
        {
            try
            {
                return files.Take(intake, entry, file);
            }
            catch (Exception e) when (delivery.GiveUp is not null && classifier.KindOf(e) == FaultKind.File)
            {
                failure = e;
            }
        }

        var settled = intake.Ledger.Find(entry.UploadID, entry.Entry);
        if (settled is null && failure is not null && (failure as RefusalException ?? delivery.GiveUp?.Invoke(failure)) is { } refusal)
        {
            return files.Refuse(intake, entry, file, refusal);
        }

        faults.AddRange(settled is null ? [$"{(file.Entry > 0 ? $"{file.Name}: " : "")}{failure?.Message}"] : []);
        return settled;
    }

    private static LedgerEntry Named(LedgerEntry entry, InputFile file) =>
        entry with { FileName = LedgerEntry.Recordable(file.Name), NameKey = LedgerEntry.Recordable(file.MessageName).ToUpperInvariant() };

    private static LedgerEntry EntryFor(Upload upload, InputFile file) =>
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
                ArchivePath = Originals.PathFor(upload),
                ArchiveSha256 = upload.Sha256,
                Sha256 = file.IsUnpacked ? null : upload.Sha256,
                Bytes = file.IsUnpacked ? null : upload.Bytes,
            },
            file
        );
}

/// <summary>An upload on its way in. Its spooled bytes go to the archive before the first commit, and are null if they are there already.</summary>
internal sealed record Delivery(SourceSettings Source, Upload Upload, SpoolFile? Spool)
{
    /// <summary>Files from the command line have no inbox to put a receipt in.</summary>
    public bool WantsReceipts { get; init; }

    /// <summary>Why the upload is refused whole and unread, if it is.</summary>
    public RefusalException? Refusal { get; init; }

    /// <summary>Turns a file's own fault into its refusal. Without it, such a file is left for later.</summary>
    public Func<Exception, RefusalException>? GiveUp { get; init; }

    /// <summary>The files of a zip before this one are passed over.</summary>
    public int FirstEntry { get; init; }

    /// <summary>Has the files from an entry on taken in another process, and gives what stopped that, if anything.</summary>
    public Func<int, Exception?>? TakeInChild { get; init; }

    /// <summary>Is told how many of the upload's bytes a reader has had.</summary>
    public Action<long>? Progress { get; init; }

    public Stream Watched(Stream bytes) => Progress is { } report ? new MeteredStream(bytes, (_, total) => report(total)) : bytes;
}
