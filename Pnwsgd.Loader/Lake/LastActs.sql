-- For each day, the last act on any file that has had rows there. Its token stands for all acts up to it, in any database.
SELECT latest.Day, a.Token
FROM (
    SELECT d.Day, MAX(a.ActID) AS ActID
    FROM pnwsgd_store.Ledger f
    JOIN pnwsgd_store.FileDays d ON d.FileID = f.FileID
    JOIN pnwsgd_store.Acts a ON a.FileID = f.FileID
    WHERE f.UtilityID = @utility AND f.TransactionType = @Transaction
    GROUP BY d.Day) latest
JOIN pnwsgd_store.Acts a ON a.ActID = latest.ActID;
