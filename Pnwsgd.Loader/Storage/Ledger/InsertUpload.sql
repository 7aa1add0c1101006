INSERT INTO pnwsgd_store.Uploads (
    UploadID, Source, Name, Bytes, ListedBytes, ModifiedDateTime, Sha256, ReceivedDateTime, Attempts, IsFinished, IsInInbox)
VALUES (@UploadID, @Source, @Name, @Bytes, @ListedBytes, @ModifiedDateTime, @Sha256, @ReceivedDateTime, 1, 0, 1);
