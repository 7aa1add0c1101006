SELECT n.StreamKey, n.DataStreamID, d.MeasurementType, p.Fingerprint, COALESCE(p.UsualInterval, 0)
FROM pnwsgd_store.StreamNames n
LEFT JOIN pnwsgd_store.DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
LEFT JOIN pnwsgd_store.StreamProfiles p ON p.StreamKey = n.StreamKey
WHERE n.UtilityID = @utility;
