-- A trigger can be compared once its monitor's triggered capability has come, unless its channel there names no quantity.
SELECT t.UtilityID, t.StationEID, t.MonitorID, t.TriggerID, t.ChannelIndex, t.Quantity, c.Quantity,
       CASE WHEN k.Capability IS NULL OR (c.ChannelIndex IS NOT NULL AND c.Quantity IS NULL) THEN 0 ELSE 1 END
FROM pnwsgd_store.HsmTriggers t
LEFT JOIN pnwsgd_store.HsmCapabilities k
  ON k.UtilityID = t.UtilityID AND k.StationEID = t.StationEID AND k.MonitorID = t.MonitorID AND k.Capability = 'Triggered'
LEFT JOIN pnwsgd.HsmChannels c
  ON c.UtilityID = t.UtilityID AND c.StationEID = t.StationEID AND c.MonitorID = t.MonitorID AND c.Capability = 'Triggered' AND c.ChannelIndex = t.ChannelIndex;
