-- A row for each block, and one with no block for a recording that has none.
-- Without a configuration the first block counts as missing, because it should have brought one.
SELECT r.UtilityID, r.StationEID, r.MonitorID, r.Category, r.StartDateTime, r.EndDateTime, r.LastBlockNumber,
       (SELECT MIN(t.Recipient) FROM pnwsgd_store.HsmTransactions t WHERE t.UtilityID = r.UtilityID AND t.FileID = r.FileID), b.BlockNumber
FROM pnwsgd_store.RecordingStates r
LEFT JOIN pnwsgd_store.UsableBlocks b
  ON b.UtilityID = r.UtilityID AND b.StationEID = r.StationEID AND b.MonitorID = r.MonitorID
 AND b.Category = r.Category AND b.StartDateTime = r.StartDateTime AND b.EndDateTime = r.EndDateTime
 AND (b.BlockNumber > 1 OR r.Revision IS NOT NULL)
WHERE r.IsComplete = 0 OR @all = 1
ORDER BY r.UtilityID, r.StationEID, r.MonitorID, r.StartDateTime, r.EndDateTime, b.BlockNumber;
