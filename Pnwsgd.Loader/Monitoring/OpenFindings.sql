SELECT Severity, COUNT(*) AS Findings
FROM pnwsgd_store.Findings
WHERE ClosedDateTime IS NULL AND AcceptedDateTime IS NULL
GROUP BY Severity;
