SELECT CapabilityDate
FROM pnwsgd_store.RecordingStates
WHERE UtilityID = @Utility AND StationEID = @StationEID AND MonitorID = @MonitorID
  AND Category = @Category AND StartDateTime = @Start AND EndDateTime = @End;
