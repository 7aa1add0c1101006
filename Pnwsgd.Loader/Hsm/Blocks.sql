SELECT Header, Configuration, Data
FROM pnwsgd_store.HsmBlocks
WHERE UtilityID = @Utility AND StationEID = @StationEID AND MonitorID = @MonitorID
  AND Category = @Category AND StartDateTime = @Start AND EndDateTime = @End
ORDER BY BlockNumber;
