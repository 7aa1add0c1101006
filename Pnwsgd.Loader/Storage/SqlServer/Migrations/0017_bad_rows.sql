-- A file may load without its bad rows. RejectedLines says where they are in it, and RejectedFile names their CSV for as long as
-- that is in the quarantine.
ALTER TABLE pnwsgd_store.Ledger ADD RowsRejected bigint NOT NULL DEFAULT 0;
ALTER TABLE pnwsgd_store.Ledger ADD RejectedLines nvarchar(max) NULL;
ALTER TABLE pnwsgd_store.Ledger ADD RejectedFile nvarchar(400) COLLATE Latin1_General_100_BIN2 NULL;

DROP VIEW pnwsgd.Files;
GO

CREATE VIEW pnwsgd.Files AS
SELECT f.FileID, f.Source, f.FileName, f.UploadName, f.ReceivedDateTime, f.Outcome, f.OutcomeDateTime, f.UtilityID,
       f.TransactionType, f.MessageCreationDateTime, f.Sha256, f.Bytes, f.RowsRead,
       CASE WHEN f.Outcome = 'loaded'
            THEN f.RowsRead - f.RowsRejected - f.RowsRepeated - f.RowsSuperseded - COALESCE(held.Held, 0) ELSE 0 END AS RowsCurrent,
       COALESCE(held.Held, 0) AS RowsHeld, f.RowsSuperseded, f.RowsRepeated, f.DuplicateOf, f.ArchivePath, f.Diagnostics, f.RowsRejected
FROM pnwsgd_store.Ledger f
LEFT JOIN (
    SELECT FileID, COUNT_BIG(*) AS Held
    FROM (SELECT FileID FROM pnwsgd.HeldMeasurements UNION ALL SELECT FileID FROM pnwsgd.HeldDeviceEvents) waiting
    GROUP BY FileID) held ON held.FileID = f.FileID;
