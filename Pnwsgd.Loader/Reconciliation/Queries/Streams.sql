SELECT n.StreamKey, n.DataStreamID, d.MeasurementType, p.Fingerprint
FROM pnwsgd_store.StreamNames n
LEFT JOIN pnwsgd_store.DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
LEFT JOIN pnwsgd_store.StreamFingerprints p ON p.StreamKey = n.StreamKey
WHERE n.UtilityID = @utility;
