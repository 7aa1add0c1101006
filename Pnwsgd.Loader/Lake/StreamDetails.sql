SELECT p.DataStreamID, p.StartDateTime, p.EndDateTime,
       p.DeviceID, p.ServiceLocationID, p.SubstationID, p.FeederID, p.PhaseCode, p.CustomerID, p.TimeZone, p.DSTEnabled
FROM pnwsgd_store.StreamDetails p
JOIN pnwsgd.DataStreams d ON d.UtilityID = p.UtilityID AND d.DataStreamID = p.DataStreamID
WHERE p.UtilityID = @utility;
