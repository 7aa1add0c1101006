-- A stream that names no location is where its devices are, if they are all in one place.
SELECT s.DataStreamID, COALESCE(s.ServiceLocationID, placed.ServiceLocationID) AS ServiceLocationID, s.MeasurementType, s.MeasurementQualifier
FROM pnwsgd.DataStreams s
LEFT JOIN (
    SELECT link.DataStreamID, MIN(d.ServiceLocationID) AS ServiceLocationID
    FROM pnwsgd.DeviceDataStreams link
    JOIN pnwsgd_store.Devices d ON d.UtilityID = link.UtilityID AND d.DeviceID = link.DeviceID
    WHERE link.UtilityID = @utility
    GROUP BY link.DataStreamID
    HAVING MIN(d.ServiceLocationID) = MAX(d.ServiceLocationID)) placed ON placed.DataStreamID = s.DataStreamID
WHERE s.UtilityID = @utility
ORDER BY s.DataStreamID;
