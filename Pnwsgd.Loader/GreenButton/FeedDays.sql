SELECT DISTINCT d.Day
FROM pnwsgd_store.Ledger f
JOIN pnwsgd_store.FileDays d ON d.FileID = f.FileID
WHERE f.UtilityID = @utility AND f.TransactionType = @type AND d.Day BETWEEN @From AND @To;
