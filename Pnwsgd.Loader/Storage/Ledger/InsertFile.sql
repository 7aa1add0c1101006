INSERT INTO pnwsgd_store.Ledger (
    UploadID, Entry, Source, UploadName, FileName, NameKey, ReceivedDateTime, ArchivePath, ArchiveSha256, Sha256, Bytes,
    Outcome, OutcomeDateTime, UtilityID, TransactionType, MessageCreationDateTime, DuplicateOf,
    RowsRead, RowsRepeated, RowsSuperseded, RowsHeld, Diagnostics, Envelope, ReceiptDue, IsReconciled,
    RowsRejected, RejectedLines, RejectedFile)
VALUES (
    @UploadID, @Entry, @Source, @UploadName, @FileName, @NameKey, @ReceivedDateTime, @ArchivePath, @ArchiveSha256, @Sha256, @Bytes,
    @Outcome, @OutcomeDateTime, @UtilityID, @TransactionType, @MessageCreationDateTime, @DuplicateOf,
    @RowsRead, @RowsRepeated, @RowsSuperseded, @RowsHeld, @Diagnostics, @Envelope, @ReceiptDue, 0,
    @RowsRejected, @RejectedLines, @RejectedFile);
