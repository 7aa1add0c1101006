-- Each place where a stream has been, and when. A NULL time is no bound.
SELECT d.DataStreamID, p.ServiceLocationID, d.MeasurementType, d.MeasurementQualifier, p.StartDateTime, p.EndDateTime
FROM pnwsgd_store.DataStreams d
LEFT JOIN pnwsgd_store.StreamDetails p ON p.UtilityID = d.UtilityID AND p.DataStreamID = d.DataStreamID
WHERE d.UtilityID = @utility
ORDER BY d.DataStreamID, p.StartDateTime;
