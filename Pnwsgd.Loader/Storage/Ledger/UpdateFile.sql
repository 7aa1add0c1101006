UPDATE pnwsgd_store.Ledger
SET UploadID = @UploadID, Entry = @Entry, Source = @Source, UploadName = @UploadName, ReceivedDateTime = @ReceivedDateTime,
    ArchivePath = @ArchivePath, ArchiveSha256 = @ArchiveSha256, FileName = @FileName, NameKey = @NameKey, Sha256 = @Sha256, Bytes = @Bytes,
    Outcome = @Outcome, OutcomeDateTime = @OutcomeDateTime, UtilityID = @UtilityID, TransactionType = @TransactionType,
    MessageCreationDateTime = @MessageCreationDateTime, DuplicateOf = @DuplicateOf,
    RowsRead = @RowsRead, RowsRepeated = @RowsRepeated, RowsSuperseded = @RowsSuperseded, RowsHeld = @RowsHeld,
    RowsRejected = @RowsRejected, RejectedLines = @RejectedLines, RejectedFile = @RejectedFile,
    Diagnostics = @Diagnostics, Envelope = @Envelope, ReceiptDue = @ReceiptDue, IsReconciled = 0
WHERE FileID = @FileID;
