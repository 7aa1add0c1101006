-- All that a utility's findings say, their streams included.
SELECT FindingID, Subject, Message, AcceptedReason
FROM pnwsgd_store.Findings
WHERE UtilityID = @UtilityID OR UtilityID IS NULL
UNION ALL
SELECT s.FindingID, s.Subject, s.Message, NULL
FROM pnwsgd_store.Findings f
JOIN pnwsgd_store.FindingStreams s ON s.FindingID = f.FindingID
WHERE f.UtilityID = @UtilityID;
