UPDATE pnwsgd_store.Uploads
SET IsFinished = 1
WHERE UploadID = @UploadID AND @files <= (SELECT COUNT(*) FROM pnwsgd_store.Ledger WHERE UploadID = @UploadID);
