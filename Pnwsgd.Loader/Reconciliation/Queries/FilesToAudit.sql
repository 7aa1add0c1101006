SELECT f.*
FROM pnwsgd_store.Ledger f
WHERE f.IsReconciled = 0
   OR (f.FileID > @After AND f.FileID <= @Through)
   OR f.FileID IN (SELECT FileID FROM pnwsgd_store.FileDays WHERE Day BETWEEN @From AND @To)
   OR CAST(f.FileID AS varchar(20)) IN (
        SELECT Topic FROM pnwsgd_store.Findings WHERE ClosedDateTime IS NULL AND CheckName IN ('ledger-balance', 'altered-rows', 'archive-integrity'));
