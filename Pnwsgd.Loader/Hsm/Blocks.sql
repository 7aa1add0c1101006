-- The configuration comes first, as a block without data.
SELECT 0 AS BlockNumber, NULL AS Header, Configuration, NULL AS Data
FROM pnwsgd_store.RecordingConfigurations
WHERE UtilityID = @Utility AND StationEID = @StationEID AND MonitorID = @MonitorID
  AND Category = @Category AND StartDateTime = @Start AND EndDateTime = @End
UNION ALL
SELECT BlockNumber, Header, NULL, Data
FROM pnwsgd_store.UsableBlocks
WHERE UtilityID = @Utility AND StationEID = @StationEID AND MonitorID = @MonitorID
  AND Category = @Category AND StartDateTime = @Start AND EndDateTime = @End
ORDER BY BlockNumber;
