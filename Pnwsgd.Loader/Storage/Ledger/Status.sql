SELECT sources.Source, p.LastGoodPoll, p.Fault,
       COALESCE(f.Loaded, 0) AS Loaded, COALESCE(f.Duplicate, 0) AS Duplicate, COALESCE(f.Quarantined, 0) AS Quarantined,
       COALESCE(f.Discarded, 0) AS Discarded, COALESCE(f.Withdrawn, 0) AS Withdrawn, COALESCE(f.HeldRows, 0) AS HeldRows,
       (SELECT COUNT(*)
        FROM pnwsgd_store.Findings
        WHERE ClosedDateTime IS NULL AND AcceptedDateTime IS NULL
          AND UtilityID IN (SELECT UtilityID FROM pnwsgd_store.Ledger WHERE Source = sources.Source)) AS OpenFindings
FROM (SELECT Source FROM pnwsgd_store.Polls UNION SELECT Source FROM pnwsgd_store.Ledger) sources
LEFT JOIN pnwsgd_store.Polls p ON p.Source = sources.Source
LEFT JOIN (
    SELECT Source,
           SUM(CASE WHEN Outcome = 'loaded' THEN 1 ELSE 0 END) AS Loaded,
           SUM(CASE WHEN Outcome = 'duplicate' THEN 1 ELSE 0 END) AS Duplicate,
           SUM(CASE WHEN Outcome = 'quarantined' THEN 1 ELSE 0 END) AS Quarantined,
           SUM(CASE WHEN Outcome = 'discarded' THEN 1 ELSE 0 END) AS Discarded,
           SUM(CASE WHEN Outcome = 'withdrawn' THEN 1 ELSE 0 END) AS Withdrawn,
           SUM(RowsHeld) AS HeldRows
    FROM pnwsgd.Files
    GROUP BY Source) f ON f.Source = sources.Source;
