-- A file may load without its bad rows. RejectedLines says where they are in it, and RejectedFile names their CSV for as long as
-- that is in the quarantine.
ALTER TABLE store_Ledger ADD COLUMN RowsRejected INTEGER NOT NULL DEFAULT 0;
ALTER TABLE store_Ledger ADD COLUMN RejectedLines TEXT;
ALTER TABLE store_Ledger ADD COLUMN RejectedFile TEXT;

-- Held rows are counted in the order in which they are stored, which is many times quicker than through their view.
DROP VIEW Files;
CREATE VIEW Files AS
SELECT f.FileID, f.Source, f.FileName, f.UploadName, ISO_TIME(f.ReceivedDateTime) AS ReceivedDateTime, f.Outcome,
       ISO_TIME(f.OutcomeDateTime) AS OutcomeDateTime, f.UtilityID, f.TransactionType,
       ISO_TIME(f.MessageCreationDateTime) AS MessageCreationDateTime, f.Sha256, f.Bytes, f.RowsRead,
       CASE WHEN f.Outcome = 'loaded'
            THEN f.RowsRead - f.RowsRejected - f.RowsRepeated - f.RowsSuperseded - COALESCE(held.Held, 0) ELSE 0 END AS RowsCurrent,
       COALESCE(held.Held, 0) AS RowsHeld, f.RowsSuperseded, f.RowsRepeated, f.DuplicateOf, f.ArchivePath, f.Diagnostics, f.RowsRejected
FROM store_Ledger f
LEFT JOIN (
    SELECT FileID, COUNT(*) AS Held
    FROM (
        SELECT m.FileID
        FROM store_StreamNames n
        CROSS JOIN store_MeasurementsRuns r ON r.Subject = n.StreamKey
        CROSS JOIN store_MeasurementsDays y ON y.Day BETWEEN r.FirstDay AND r.LastDay
        CROSS JOIN store_Measurements m ON m.Day = y.Day AND m.StreamKey = n.StreamKey
        WHERE NOT EXISTS (SELECT 1 FROM store_DataStreams d WHERE d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID)
        UNION ALL
        SELECT FileID FROM HeldDeviceEvents) waiting
    GROUP BY FileID) held ON held.FileID = f.FileID;
