-- The stores share neither TOP nor LIMIT.
SELECT *
FROM pnwsgd_store.Ledger
WHERE FileID IN (
    SELECT FileID
    FROM (SELECT FileID, ROW_NUMBER() OVER (ORDER BY FileID DESC) AS Place FROM pnwsgd_store.Ledger) seen
    WHERE Place <= @most
    UNION
    SELECT FileID
    FROM (SELECT FileID, ROW_NUMBER() OVER (ORDER BY FileID DESC) AS Place FROM pnwsgd_store.Ledger WHERE Outcome = 'quarantined') refused
    WHERE Place <= @most)
ORDER BY FileID DESC;
