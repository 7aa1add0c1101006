SELECT Source,
       SUM(CASE WHEN Outcome = 'loaded' THEN 1 ELSE 0 END) AS Loaded,
       SUM(CASE WHEN Outcome = 'quarantined' THEN 1 ELSE 0 END) AS Quarantined,
       SUM(CASE WHEN RejectedFile IS NULL THEN 0 ELSE RowsRejected END) AS RejectedRows
FROM pnwsgd_store.Ledger
GROUP BY Source;
