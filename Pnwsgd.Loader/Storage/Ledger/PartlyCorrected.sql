SELECT *
FROM pnwsgd_store.Ledger
WHERE UtilityID = @UtilityID AND NameKey = @NameKey AND FileID < @FileID
  AND Outcome = 'loaded' AND RowsRead > RowsRepeated + RowsSuperseded
ORDER BY FileID;
