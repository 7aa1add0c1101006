-- By source, the files in the quarantine whose finding is accepted.
SELECT Source, COUNT(*)
FROM pnwsgd_store.Ledger
WHERE Outcome = 'quarantined'
  AND CAST(FileID AS varchar(20)) IN (
      SELECT Topic FROM pnwsgd_store.Findings
      WHERE CheckName = 'aging-quarantine' AND ClosedDateTime IS NULL AND AcceptedDateTime IS NOT NULL)
GROUP BY Source;
