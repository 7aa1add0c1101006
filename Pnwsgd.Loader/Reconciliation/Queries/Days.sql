-- A withdrawn file keeps its days, so that they are checked again without it.
SELECT f.UtilityID, f.TransactionType, d.Day, MAX(CASE WHEN f.IsReconciled = 0 THEN 1 ELSE 0 END)
FROM pnwsgd_store.Ledger f
JOIN pnwsgd_store.FileDays d ON d.FileID = f.FileID
GROUP BY f.UtilityID, f.TransactionType, d.Day;
