-- Sending the first version again after a correction means "go back to it", so it is then no duplicate.
SELECT MAX(same.FileID)
FROM pnwsgd_store.Ledger same
WHERE same.UtilityID = @UtilityID AND same.Sha256 = @Sha256
  AND same.MessageCreationDateTime = @MessageCreationDateTime AND same.Outcome = 'loaded'
  AND NOT EXISTS (
      SELECT 1
      FROM pnwsgd_store.Ledger since
      WHERE since.UtilityID = @UtilityID AND since.NameKey IN (@NameKey, same.NameKey)
        AND since.FileID > same.FileID AND since.Sha256 <> @Sha256 AND since.Outcome IN ('loaded', 'quarantined'));
