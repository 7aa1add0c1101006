SELECT b.UtilityID, b.StationEID, b.MonitorID, b.StartDateTime, b.BlockNumber, b.FileID, c.Layout
FROM pnwsgd_store.HsmBlocks b
JOIN pnwsgd_store.RecordingConfigurations c
  ON c.UtilityID = b.UtilityID AND c.StationEID = b.StationEID AND c.MonitorID = b.MonitorID
 AND c.Category = b.Category AND c.StartDateTime = b.StartDateTime AND c.EndDateTime = b.EndDateTime
WHERE b.UtilityID = @utility AND b.Category = 'Triggered' AND b.Layout IS NULL AND (b.FileID = @fileId OR c.FileID = @fileId)
ORDER BY b.StationEID, b.MonitorID, b.StartDateTime, b.BlockNumber;
