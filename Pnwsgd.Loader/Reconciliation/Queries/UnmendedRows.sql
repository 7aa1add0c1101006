-- Bad rows have come again in their own CSV, or in their file under its name. Rows that are bad again have a finding of their own.
-- An export's name may be used each day, so a later upload is the same file only if it has replaced all the good rows too.
SELECT q.FileID, q.FileName, q.UtilityID, q.ReceivedDateTime, q.RowsRejected
FROM pnwsgd_store.Ledger q
WHERE q.RejectedFile IS NOT NULL
  AND NOT EXISTS (
      SELECT 1
      FROM pnwsgd_store.Ledger later
      WHERE later.UtilityID = q.UtilityID AND later.FileID > q.FileID AND later.Outcome = 'loaded'
        AND (later.FileName = q.RejectedFile
             OR (later.NameKey = q.NameKey AND later.RowsRead >= q.RowsRead
                 AND q.RowsSuperseded >= q.RowsRead - q.RowsRepeated - q.RowsRejected)));
