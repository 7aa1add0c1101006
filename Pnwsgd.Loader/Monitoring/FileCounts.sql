SELECT Source,
       SUM(CASE WHEN Outcome = 'loaded' THEN 1 ELSE 0 END) AS Loaded,
       SUM(CASE WHEN Outcome = 'quarantined' THEN 1 ELSE 0 END) AS Quarantined
FROM pnwsgd_store.Ledger
GROUP BY Source;
