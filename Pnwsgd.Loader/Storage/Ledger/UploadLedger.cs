namespace Pnwsgd.Loader.Storage.Ledger;

/// <summary>The record of what has been taken from the inboxes.</summary>
internal sealed class UploadLedger(StoreSession session)
{
    private const string All = "SELECT * FROM pnwsgd_store.Uploads";

    public Upload? Find(string uploadId) => session.Find<Upload>($"{All} WHERE UploadID = @uploadId", new { uploadId });

    /// <summary>The uploads that, as far as is known, are still in the inbox, by name.</summary>
    public Dictionary<string, Upload> InInbox(string source) =>
        session.Query<Upload>($"{All} WHERE IsInInbox = 1 AND Source = @source", new { source }).ToDictionary(upload => upload.Name);

    public Upload? InInbox(string source, string name) =>
        session.Query<Upload>($"{All} WHERE IsInInbox = 1 AND Source = @source AND Name = @name", new { source, name })
            .Find(upload => upload.Name == name);

    /// <summary>By path in processed/, the last upload that was moved there under it.</summary>
    public Dictionary<string, Upload> Processed(string source) =>
        session
            .Stream<Upload>(
                $"{All} WHERE Source = @source AND ProcessedName IS NOT NULL AND IsInInbox = 0 ORDER BY ReceivedDateTime DESC",
                new { source }
            )
            .DistinctBy(upload => upload.ProcessedName)
            .ToDictionary(upload => upload.ProcessedName!);

    public void Grew(Upload upload, long bytes) =>
        session.Execute("UPDATE pnwsgd_store.Uploads SET GrownBytes = @bytes WHERE UploadID = @UploadID", new { upload.UploadID, bytes });

    /// <summary>Counts an attempt before it is made, so that one which kills the process is counted too.</summary>
    public void Attempt(Upload upload) =>
        session.Execute(
            upload.Attempts == 0
                ? EmbeddedFiles.Sql("Storage/Ledger/InsertUpload")
                : "UPDATE pnwsgd_store.Uploads SET Attempts = Attempts + 1 WHERE UploadID = @UploadID",
            upload
        );

    public void Finish(Upload upload) =>
        session.Execute(
            "UPDATE pnwsgd_store.Uploads SET IsFinished = 1, ProcessedName = @ProcessedName, ChecksumStamp = @ChecksumStamp, "
                + "RereadDateTime = @RereadDateTime WHERE UploadID = @UploadID",
            upload
        );

    public void RereadAll(string source) =>
        session.Execute("UPDATE pnwsgd_store.Uploads SET RereadDateTime = NULL WHERE IsInInbox = 1 AND Source = @source", new { source });

    /// <summary>Enters an upload from the journal. It counts as still in its inbox until a poll has looked, so that it is not taken twice.</summary>
    public void Restore(Upload upload, int files)
    {
        if (Find(upload.UploadID) is null)
        {
            session.Execute(
                "UPDATE pnwsgd_store.Uploads SET IsInInbox = 0 WHERE IsInInbox = 1 AND Source = @Source AND Name = @Name",
                upload
            );
            Attempt(upload with { Attempts = 0 });
        }

        session.Execute(EmbeddedFiles.Sql("Storage/Ledger/FinishIfSettled"), new { upload.UploadID, files });
    }

    public void LeftInbox(Upload upload) =>
        session.Execute("UPDATE pnwsgd_store.Uploads SET IsInInbox = 0 WHERE UploadID = @UploadID", new { upload.UploadID });
}
