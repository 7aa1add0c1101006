SELECT c.Configuration, b.Data
FROM pnwsgd_store.HsmBlocks b
JOIN pnwsgd_store.RecordingConfigurations c
  ON c.UtilityID = b.UtilityID AND c.StationEID = b.StationEID AND c.MonitorID = b.MonitorID
 AND c.Category = b.Category AND c.StartDateTime = b.StartDateTime AND c.EndDateTime = b.EndDateTime
WHERE b.UtilityID = @UtilityID AND b.StationEID = @StationEID AND b.MonitorID = @MonitorID
  AND b.Category = 'Triggered' AND b.StartDateTime = @StartDateTime AND b.BlockNumber = @BlockNumber;
