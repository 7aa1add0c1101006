UPDATE pnwsgd_store.HsmBlocks
SET MisfitLayout = @Layout
WHERE UtilityID = @UtilityID AND StationEID = @StationEID AND MonitorID = @MonitorID
  AND Category = 'Triggered' AND StartDateTime = @StartDateTime AND BlockNumber = @BlockNumber;
