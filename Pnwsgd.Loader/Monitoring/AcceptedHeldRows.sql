-- By source, the held rows of the streams and devices whose finding is accepted.
WITH accepted AS (
    SELECT f.UtilityID, f.Topic, COALESCE(s.Subject, f.Subject) AS Subject
    FROM pnwsgd_store.Findings f
    LEFT JOIN pnwsgd_store.FindingStreams s ON s.FindingID = f.FindingID
    WHERE f.CheckName = 'held-rows' AND f.ClosedDateTime IS NULL AND f.AcceptedDateTime IS NOT NULL)
SELECT l.Source, COUNT(*)
FROM (SELECT h.FileID
      FROM accepted a
      JOIN pnwsgd.HeldMeasurements h ON h.UtilityID = a.UtilityID AND h.DataStreamID = a.Subject
      WHERE a.Topic = 'stream'
      UNION ALL
      SELECT h.FileID
      FROM accepted a
      JOIN pnwsgd.HeldDeviceEvents h ON h.UtilityID = a.UtilityID AND h.DeviceID = a.Subject
      WHERE a.Topic = 'device') held
JOIN pnwsgd_store.Ledger l ON l.FileID = held.FileID
GROUP BY l.Source;
