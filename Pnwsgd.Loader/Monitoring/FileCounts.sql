SELECT f.Source,
       SUM(CASE WHEN f.Outcome = 'loaded' THEN 1 ELSE 0 END) AS Loaded,
       SUM(CASE WHEN f.Outcome = 'quarantined' THEN 1 ELSE 0 END) AS Quarantined,
       SUM(CASE WHEN f.RejectedFile IS NULL OR accepted.Topic IS NOT NULL THEN 0 ELSE f.RowsRejected END) AS RejectedRows
FROM pnwsgd_store.Ledger f
LEFT JOIN (
    SELECT DISTINCT Topic FROM pnwsgd_store.Findings
    WHERE CheckName = 'rejected-rows' AND ClosedDateTime IS NULL AND AcceptedDateTime IS NOT NULL) accepted
  ON accepted.Topic = CAST(f.FileID AS varchar(20))
GROUP BY f.Source;
