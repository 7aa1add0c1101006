-- The file that has just loaded is one of these itself, if it was retried after its sender had replaced it.
SELECT *
FROM pnwsgd_store.Ledger earlier
WHERE UtilityID = @UtilityID AND NameKey = @NameKey AND FileID <= @FileID
  AND Outcome = 'loaded' AND RowsRead > RowsRejected + RowsRepeated + RowsSuperseded
  AND EXISTS (
      SELECT 1
      FROM pnwsgd_store.Ledger later
      WHERE later.UtilityID = @UtilityID AND later.NameKey = @NameKey AND later.FileID > earlier.FileID AND later.Outcome = 'loaded'
        AND later.MessageCreationDateTime >= earlier.MessageCreationDateTime)
ORDER BY FileID;
