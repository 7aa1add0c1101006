-- If an operator has changed the outcome since it was read, a new receipt stays due.
UPDATE pnwsgd_store.Ledger
SET ReceiptDue = 0
WHERE ReceiptDue = 1 AND Source = @Source AND UploadName = @UploadName AND FileName = @FileName
  AND (FileID < @FileID OR (FileID = @FileID AND Outcome = @Outcome));
