-- A file that was sent again under its name, and loaded, has been mended.
SELECT q.FileID, q.FileName, q.UtilityID, q.ReceivedDateTime
FROM pnwsgd_store.Ledger q
WHERE q.Outcome = 'quarantined'
  AND NOT EXISTS (
      SELECT 1
      FROM pnwsgd_store.Ledger later
      WHERE later.UtilityID = q.UtilityID AND later.NameKey = q.NameKey AND later.FileID > q.FileID AND later.Outcome IN ('loaded', 'duplicate'));
