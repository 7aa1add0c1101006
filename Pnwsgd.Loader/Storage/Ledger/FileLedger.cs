namespace Pnwsgd.Loader.Storage.Ledger;

/// <summary>The record of every file.</summary>
internal sealed class FileLedger(StoreSession session)
{
    private const string All = "SELECT * FROM pnwsgd_store.Ledger";

    public LedgerEntry? Find(long fileId) => session.Find<LedgerEntry>($"{All} WHERE FileID = @fileId", new { fileId });

    public LedgerEntry? Find(string uploadId, int entry) =>
        session.Find<LedgerEntry>($"{All} WHERE UploadID = @uploadId AND Entry = @entry", new { uploadId, entry });

    public List<LedgerEntry> Quarantined() => session.Query<LedgerEntry>($"{All} WHERE Outcome = 'quarantined' ORDER BY FileID");

    public List<long> ReceiptsDue(string source) =>
        session.Query<long>(
            "SELECT FileID FROM pnwsgd_store.Ledger WHERE ReceiptDue = 1 AND Source = @source ORDER BY FileID",
            new { source }
        );

    /// <summary>An older receipt of the same name is no longer due either: it would replace this one.</summary>
    public void ReceiptWritten(LedgerEntry file) => session.Execute(EmbeddedFiles.Sql("Storage/Ledger/ReceiptWritten"), file);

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
