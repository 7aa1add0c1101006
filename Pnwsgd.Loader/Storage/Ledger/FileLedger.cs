namespace Pnwsgd.Loader.Storage.Ledger;

/// <summary>The record of every file.</summary>
internal sealed class FileLedger(StoreSession session)
{
    private const string All = "SELECT * FROM pnwsgd_store.Ledger";

    public LedgerEntry? Find(long fileId) => session.Find<LedgerEntry>($"{All} WHERE FileID = @fileId", new { fileId });

    public LedgerEntry? Find(string uploadId, int entry) =>
        session.Find<LedgerEntry>($"{All} WHERE UploadID = @uploadId AND Entry = @entry", new { uploadId, entry });

    public List<LedgerEntry> Where(string condition, object? values = null) =>
        session.Query<LedgerEntry>($"{All} WHERE {condition} ORDER BY FileID", values);

    /// <summary>The files that are not purged and have this one's original: those of its zip, and the same bytes sent again that day.</summary>
    public List<LedgerEntry> Sharing(LedgerEntry file) =>
        Where("UploadName = @UploadName AND ArchivePath = @ArchivePath AND Outcome <> 'purged'", file);

    /// <summary>From the same inbox and upload name: later files whose receipt replaces this one's, and earlier zips that were refused whole.</summary>
    public List<LedgerEntry> UploadedAs(LedgerEntry file) =>
        Where(
            "UploadName = @UploadName AND Source = @Source AND UploadID IN (SELECT UploadID FROM pnwsgd_store.Uploads) AND "
                + "((FileID > @FileID AND (FileName = @FileName OR @Entry = 0)) OR (FileID < @FileID AND Entry = 0 AND @Entry > 0))",
            file
        );

    /// <summary>The refused files, and the loaded ones whose bad rows are in the quarantine.</summary>
    public List<LedgerEntry> Quarantined() => Where("Outcome = 'quarantined' OR RejectedFile IS NOT NULL");

    /// <summary>Whether another file has the same bad rows in the quarantine, as one sent again with other good rows does.</summary>
    public bool SharesBadRows(LedgerEntry file) =>
        Where("UtilityID = @UtilityID AND RejectedFile = @RejectedFile AND FileID <> @FileID", file).Count > 0;

    public List<long> ReceiptsDue(string source) =>
        session.Query<long>(
            "SELECT FileID FROM pnwsgd_store.Ledger WHERE ReceiptDue = 1 AND Source = @source ORDER BY FileID",
            new { source }
        );

    /// <summary>An older receipt of the same name is no longer due either: it would replace this one.</summary>
    /// <remarks>
    /// Each entry is changed by its id, because an update that searched would wait at the entries of files that are loading.
    /// </remarks>
    public void ReceiptWritten(LedgerEntry file)
    {
        foreach (var (id, outcome) in session.Query<(long, string)>(EmbeddedFiles.Sql("Storage/Ledger/ReceiptsSettled"), file))
        {
            session.Execute("UPDATE pnwsgd_store.Ledger SET ReceiptDue = 0 WHERE FileID = @id AND Outcome = @outcome", new { id, outcome });
        }
    }

    /// <summary>The loaded file that this one merely repeats, if any.</summary>
    public long? OriginalOf(LedgerEntry file) => session.Find<long?>(EmbeddedFiles.Sql("Storage/Ledger/FindOriginal"), file);

    public long? WithSameBytes(LedgerEntry file) =>
        session.Find<long?>(
            "SELECT MAX(FileID) FROM pnwsgd_store.Ledger WHERE UtilityID = @UtilityID AND Sha256 = @Sha256 AND Outcome = 'loaded'",
            file
        );

    /// <summary>Uploads under this file's name that a later one has followed, and that still have current rows.</summary>
    public List<LedgerEntry> PartlyCorrectedBy(LedgerEntry file) =>
        session.Query<LedgerEntry>(EmbeddedFiles.Sql("Storage/Ledger/PartlyCorrected"), file);

    /// <summary>Files of the same creation time that came after this one, but loaded while a fault kept it waiting.</summary>
    public List<long> Overtaking(LedgerEntry file) =>
        session.Query<long>(
            "SELECT FileID FROM pnwsgd_store.Ledger WHERE UtilityID = @UtilityID AND MessageCreationDateTime = @MessageCreationDateTime "
                + "AND (ReceivedDateTime > @ReceivedDateTime OR (UploadID = @UploadID AND Entry > @Entry))",
            file
        );

    /// <summary>The files between which and this one only the order of arrival decides.</summary>
    public List<long> CreatedWith(LedgerEntry file) =>
        session.Query<long>(
            "SELECT FileID FROM pnwsgd_store.Ledger WHERE UtilityID = @UtilityID AND MessageCreationDateTime = @MessageCreationDateTime",
            file
        );

    /// <summary>Enters a file under the id that it has had before.</summary>
    public LedgerEntry Restore(LedgerEntry file)
    {
        if (Find(file.FileID) is not null)
        {
            return Save(file);
        }

        var numbered = EmbeddedFiles.Sql("Storage/Ledger/InsertFile").Replace("Ledger (", "Ledger (FileID,", StringComparison.Ordinal);
        session.InsertNumbered("Ledger", numbered.Replace("VALUES (", "VALUES (@FileID,", StringComparison.Ordinal), file);
        return file;
    }

    /// <summary>Inserts the entry, or updates it if it has an id.</summary>
    public LedgerEntry Save(LedgerEntry file)
    {
        if (file.FileID == 0)
        {
            return file with { FileID = session.Insert(EmbeddedFiles.Sql("Storage/Ledger/InsertFile"), file) };
        }

        session.Execute(EmbeddedFiles.Sql("Storage/Ledger/UpdateFile"), file);
        return file;
    }
}
