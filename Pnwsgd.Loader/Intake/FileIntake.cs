using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Intake;

/// <summary>Gives one file its verdict. The rows, the ledger entry and the act commit together or not at all.</summary>
internal sealed class FileIntake(
    FormatSet formats,
    IEnumerable<ILoadCheck> checks,
    DerivedRows derived,
    Journal journal,
    SchemaCopies schemas,
    BadRowFiles badRows
)
{
    /// <param name="intake">Where and how to work.</param>
    /// <param name="entry">A new entry, or a quarantined one to try again, which keeps its place in the order of arrival.</param>
    /// <param name="file">The content. Its hash must be in the entry unless it is unpacked.</param>
    public LedgerEntry Take(IntakeContext intake, LedgerEntry entry, InputFile file)
    {
        try
        {
            entry = Hashed(entry, file, intake.Session.Cancellation);
            var options = intake.Options with { Arrival = entry.ReceivedDateTime, FallbackUtility = entry.UtilityID };
            using var message = formats.Open(file, options, intake.Session.Cancellation);
            entry = Described(entry with { Envelope = message.Envelope }, message, options);
            return TryLoad(intake, entry, message, loaded => badRows.Put(loaded, file, options, intake.Session.Cancellation))
                ?? Refuse(intake, entry with { RowsRead = message.Rows }, file, message.Log);
        }
        catch (RefusalException refusal)
        {
            return Refuse(intake, entry, file, refusal);
        }
    }

    public LedgerEntry Refuse(IntakeContext intake, LedgerEntry entry, InputFile file, RefusalException refusal)
    {
        var log = new DiagnosticLog();
        log.Add(refusal.Code, refusal.Message, new Place(refusal.Line));
        return Refuse(intake, entry, file, log);
    }

    /// <summary>Puts the rows of a file that is in the ledger into the tables, and its counts into its entry. Null if it has an error.</summary>
    public (LedgerEntry Entry, Digest Digest)? WriteRows(StoreSession session, LedgerEntry entry, Message message, bool isReread = false)
    {
        var change = derived.Watch(entry.UtilityID!, isReread ? null : entry.FileID);
        change.Transaction = entry.TransactionType;
        var rank = new FileRank(entry.UtilityID!, entry.MessageCreationDateTime!.Value, entry.FileID);
        using var load = new FileLoad(session, rank, change);
        load.Write(message.ReadRows);
        if (message.Log.HasErrors)
        {
            return null;
        }

        var rows = load.Apply() with { IsReread = isReread };
        entry = new FileLedger(session).Save(Counted(entry, rows, message.BadRows));
        derived.Refresh(session, change);

        // Rows of its own may have been superseded just now.
        entry = entry with { RowsSuperseded = new FileLedger(session).Find(entry.FileID)!.RowsSuperseded };
        foreach (var check in checks.Reverse())
        {
            check.Check(session, entry, message, rows);
        }

        return message.Log.HasErrors ? null : (entry, rows.Digest);
    }

    /// <summary>Null if the file has an error. Its rows are then rolled back.</summary>
    private LedgerEntry? TryLoad(IntakeContext intake, LedgerEntry entry, Message message, Func<LedgerEntry, LedgerEntry> keepBadRows)
    {
        if (message is not { Header: { } header, Log.HasErrors: false })
        {
            message.ReadRows(DiscardedRows.Sink);
            return null;
        }

        var options = RecordedOptions.Of(intake.Options, schemas);
        using var transaction = intake.Session.Begin(header.Utility);
        if (SettledMeanwhile(intake, entry) is { } settled)
        {
            return settled;
        }

        if (DuplicateRule.OriginalOf(intake.Session, entry, header, message.Log) is { } original)
        {
            // Its receipt may replace the original's, and must not make it seem that the bad rows have loaded.
            var first = intake.Ledger.Find(original)!;
            entry = entry with { Outcome = Outcomes.Duplicate, DuplicateOf = original, RowsRead = 0, RejectedLines = first.RejectedLines };
            return Commit(intake, transaction, entry, first.RowsRejected > 0 ? FileReport.Of(first).Diagnostics : []);
        }

        if (WriteRows(intake.Session, intake.Ledger.Save(entry with { Outcome = Outcomes.Loaded }), message) is not var (loaded, digest))
        {
            return null;
        }

        var parts = header.Parts.ConvertAll(part => part.Id);
        var load = new RecordedLoad($"{digest}", options.With(header), parts) { Edition = intake.Options.Edition };
        return Commit(intake, transaction, keepBadRows(loaded), message.Log.ToList(), load);
    }

    private static LedgerEntry Hashed(LedgerEntry entry, InputFile file, CancellationToken cancellation) =>
        file.IsUnpacked && ContentHash.Of(file.Open, cancellation) is var content
            ? entry with { Sha256 = content.Sha256, Bytes = content.Bytes }
            : entry;

    /// <summary>The ledger never names a utility that the sender may not speak for.</summary>
    private static LedgerEntry Described(LedgerEntry entry, Message message, ReadOptions options) =>
        message.Header is { } header && (!message.Log.HasErrors || options.Allows(header.Utility))
            ? entry with { UtilityID = header.Utility, TransactionType = header.Transaction, MessageCreationDateTime = header.Created }
            : entry;

    private static LedgerEntry Counted(LedgerEntry entry, LoadedRows rows, BadRows bad) =>
        entry with
        {
            RowsRead = rows.Read + bad.Count,
            RowsRejected = bad.Count,
            RejectedLines = bad.Count > 0 ? bad.Lines.ToString() : null,
            RowsRepeated = rows.Read - rows.Distinct,
            RowsSuperseded = rows.Superseded,
            RowsHeld = rows.Held?.Rows ?? 0,
        };

    private LedgerEntry Refuse(IntakeContext intake, LedgerEntry entry, InputFile file, DiagnosticLog log)
    {
        entry = entry with { Outcome = Outcomes.Quarantined, UtilityID = entry.UtilityID ?? intake.Options.SenderOf(file.MessageName) };
        using var transaction = intake.Session.Begin(entry.UtilityID ?? "");
        return SettledMeanwhile(intake, entry) ?? Commit(intake, transaction, entry, log.ToList());
    }

    /// <summary>Another process may have got here first. Only now, under the lock, is the answer sure.</summary>
    private static LedgerEntry? SettledMeanwhile(IntakeContext intake, LedgerEntry entry) =>
        intake.Ledger.Find(entry.UploadID, entry.Entry) is { } found && (entry.FileID == 0 || found.Outcome != Outcomes.Quarantined)
            ? found
            : null;

    private LedgerEntry Commit(
        IntakeContext intake,
        StoreSession.WriteScope transaction,
        LedgerEntry entry,
        IReadOnlyList<Diagnostic> diagnostics,
        RecordedLoad? load = null
    )
    {
        entry = entry with { OutcomeDateTime = intake.Options.Clock.Now(), Diagnostics = Json<LedgerJson>.Line(diagnostics) };
        entry = intake.Ledger.Save(entry);
        intake.BeforeCommit();
        journal.Commit(intake.Session, transaction, new Act(intake.Kind, entry) { Load = load, Upload = intake.Upload });
        return entry;
    }
}

/// <param name="Session">Where the verdict is recorded.</param>
/// <param name="Options">The source's way of reading.</param>
/// <param name="BeforeCommit">Makes the original durable, so that the ledger never names a file that the archive lacks.</param>
internal sealed record IntakeContext(StoreSession Session, ReadOptions Options, Action BeforeCommit)
{
    public FileLedger Ledger { get; } = new(Session);

    /// <summary>What the journal calls the verdicts.</summary>
    public string Kind { get; init; } = Acts.Verdict;

    public RecordedUpload? Upload { get; init; }
}

/// <summary>Holds a file's rows against the database, within its transaction. An error in its log refuses it.</summary>
internal interface ILoadCheck
{
    void Check(StoreSession session, LedgerEntry file, Message message, LoadedRows rows);
}
