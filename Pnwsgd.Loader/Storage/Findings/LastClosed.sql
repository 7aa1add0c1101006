-- For each utility and check, the findings that were mended last. Those that were accepted had already left the utility's files.
SELECT f.FindingID
FROM pnwsgd_store.Findings f
JOIN (SELECT UtilityID, CheckName, MAX(ClosedDateTime) AS ClosedDateTime
      FROM pnwsgd_store.Findings
      WHERE ContinuedAs IS NULL AND AcceptedDateTime IS NULL
      GROUP BY UtilityID, CheckName) latest
  ON latest.UtilityID = f.UtilityID AND latest.CheckName = f.CheckName AND latest.ClosedDateTime = f.ClosedDateTime
WHERE f.ContinuedAs IS NULL AND f.AcceptedDateTime IS NULL
