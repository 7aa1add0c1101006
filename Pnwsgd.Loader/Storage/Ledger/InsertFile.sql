INSERT INTO pnwsgd_store.Ledger (
    UploadID, Entry, Source, UploadName, FileName, NameKey, ReceivedDateTime, ArchivePath, ArchiveSha256, Sha256, Bytes,
    Outcome, OutcomeDateTime, UtilityID, TransactionType, MessageCreationDateTime, DuplicateOf,
    RowsRead, RowsRepeated, RowsSuperseded, RowsHeld, Diagnostics, ReceiptDue, IsReconciled)
VALUES (
    @UploadID, @Entry, @Source, @UploadName, @FileName, @NameKey, @ReceivedDateTime, @ArchivePath, @ArchiveSha256, @Sha256, @Bytes,
    @Outcome, @OutcomeDateTime, @UtilityID, @TransactionType, @MessageCreationDateTime, @DuplicateOf,
    @RowsRead, @RowsRepeated, @RowsSuperseded, @RowsHeld, @Diagnostics, @ReceiptDue, 0);
