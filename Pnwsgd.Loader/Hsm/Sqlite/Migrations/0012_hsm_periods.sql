-- What each monitor had at each time. It all follows from the current and the superseded rows, so nothing is kept up to date.
-- A version takes effect at its own date, or else when its message was created. It is void if a later message's version takes
-- effect no later. The first that stands has no start.

-- The current and the superseded rows are joined one table at a time. SQLite may scan a union of them once for each row.
CREATE INDEX store_HsmChannelsHistory_File ON store_HsmChannelsHistory (UtilityID, StationEID, MonitorID, Capability, FileID);

-- The capabilities that are not void, each with the one before it.
CREATE VIEW store_HsmStandingCapabilities AS
WITH Sent AS (
    SELECT k.UtilityID, k.StationEID, k.MonitorID, k.Capability, k.CapabilityDate, k.TransactionID, k.FileID,
           f.MessageCreationDateTime AS Created, COALESCE(k.CapabilityDate, f.MessageCreationDateTime) AS Since
    FROM (
        SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID FROM store_HsmCapabilities
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID FROM store_HsmCapabilitiesHistory) k
    JOIN store_Ledger f ON f.FileID = k.FileID),
Ranked AS (
    SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID, Since,
           MIN(Since) OVER (PARTITION BY UtilityID, StationEID, MonitorID, Capability ORDER BY Created DESC, FileID DESC
                            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS Overruled
    FROM Sent)
SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID, Since,
       LAG(FileID) OVER (PARTITION BY UtilityID, StationEID, MonitorID, Capability ORDER BY Since) AS PreviousFileID,
       LAG(TransactionID) OVER (PARTITION BY UtilityID, StationEID, MonitorID, Capability ORDER BY Since) AS PreviousTransactionID
FROM Ranked
WHERE Overruled IS NULL OR Since < Overruled;

-- One without a date that repeats the channels before it starts no period. INTERSECT takes NULL to equal NULL.
CREATE VIEW store_HsmCapabilityPeriods AS
WITH Standing AS (SELECT * FROM store_HsmStandingCapabilities),
Listed AS (
    SELECT k.*, c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity
    FROM Standing k
    CROSS JOIN store_HsmChannels c
      ON c.UtilityID = k.UtilityID AND c.StationEID = k.StationEID AND c.MonitorID = k.MonitorID
     AND c.Capability = k.Capability AND c.FileID = k.FileID AND c.TransactionID = k.TransactionID
    UNION ALL
    SELECT k.*, c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity
    FROM Standing k
    CROSS JOIN store_HsmChannelsHistory c INDEXED BY store_HsmChannelsHistory_File
      ON c.UtilityID = k.UtilityID AND c.StationEID = k.StationEID AND c.MonitorID = k.MonitorID
     AND c.Capability = k.Capability AND c.FileID = k.FileID AND c.TransactionID = k.TransactionID
    UNION ALL
    SELECT k.*, NULL, NULL, NULL, NULL, NULL FROM Standing k),
Compared AS (
    SELECT c.*, CASE WHEN EXISTS (SELECT c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity
                                  INTERSECT
                                  SELECT p.ChannelIndex, p.Name, p.Plant, p.EID, p.Quantity) THEN 0 ELSE 1 END AS Differs
    FROM Listed c
    LEFT JOIN store_HsmChannelsHistory p
      ON p.UtilityID = c.UtilityID AND p.StationEID = c.StationEID AND p.MonitorID = c.MonitorID AND p.Capability = c.Capability
     AND p.ChannelIndex = c.ChannelIndex AND p.FileID = c.PreviousFileID AND p.TransactionID = c.PreviousTransactionID),
Counted AS (
    SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID, Since, MAX(Differs) AS Differs,
           COUNT(ChannelIndex) AS Channels,
           LAG(COUNT(ChannelIndex)) OVER (PARTITION BY UtilityID, StationEID, MonitorID, Capability ORDER BY Since) AS PreviousChannels
    FROM Compared
    GROUP BY UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID, Since)
SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID, Since, Channels,
       CASE WHEN PreviousChannels IS NOT NULL THEN Since END AS StartDateTime,
       LEAD(Since) OVER (PARTITION BY UtilityID, StationEID, MonitorID, Capability ORDER BY Since) AS EndDateTime
FROM Counted
WHERE CapabilityDate IS NOT NULL OR PreviousChannels IS NULL OR Channels <> PreviousChannels OR Differs = 1;

-- A capability without channels has one row, whose ChannelIndex is NULL.
CREATE VIEW store_HsmChannelTenures AS
WITH Periods AS (SELECT * FROM store_HsmCapabilityPeriods)
SELECT k.*, c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity
FROM Periods k
CROSS JOIN store_HsmChannels c
  ON c.UtilityID = k.UtilityID AND c.StationEID = k.StationEID AND c.MonitorID = k.MonitorID
 AND c.Capability = k.Capability AND c.FileID = k.FileID AND c.TransactionID = k.TransactionID
UNION ALL
SELECT k.*, c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity
FROM Periods k
CROSS JOIN store_HsmChannelsHistory c INDEXED BY store_HsmChannelsHistory_File
  ON c.UtilityID = k.UtilityID AND c.StationEID = k.StationEID AND c.MonitorID = k.MonitorID
 AND c.Capability = k.Capability AND c.FileID = k.FileID AND c.TransactionID = k.TransactionID
UNION ALL
SELECT k.*, NULL, NULL, NULL, NULL, NULL FROM Periods k WHERE k.Channels = 0;

-- The versions that are not void, each with the one before it. A trigger's absence from its monitor's list is a version too, without a
-- FileID. A list that came with an error may be incomplete, and a trigger that first comes without a date fills a blank in earlier lists.
CREATE VIEW store_HsmStandingTriggers AS
WITH Sent AS (
    SELECT t.UtilityID, t.StationEID, t.MonitorID, t.TriggerID, t.LastUpdated, t.FileID, f.MessageCreationDateTime AS Created
    FROM (
        SELECT UtilityID, StationEID, MonitorID, TriggerID, LastUpdated, FileID FROM store_HsmTriggers
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, TriggerID, LastUpdated, FileID FROM store_HsmTriggersHistory) t
    JOIN store_Ledger f ON f.FileID = t.FileID),
Lists AS (
    SELECT DISTINCT UtilityID, StationEID, MonitorID, Created
    FROM Sent
    WHERE FileID NOT IN (SELECT FileID FROM store_HsmTransactions WHERE TransactionType = 'HSMTriggersResponse' AND EventCode > 0)),
Known AS (
    SELECT UtilityID, StationEID, MonitorID, TriggerID, MIN(Created) AS FirstSent,
           MIN(CASE WHEN LastUpdated IS NOT NULL THEN Created END) AS FirstDated
    FROM Sent
    GROUP BY UtilityID, StationEID, MonitorID, TriggerID),
Versions AS (
    SELECT UtilityID, StationEID, MonitorID, TriggerID, FileID, Created, COALESCE(LastUpdated, Created) AS Since
    FROM Sent
    UNION ALL
    SELECT UtilityID, StationEID, MonitorID, TriggerID, NULL, Created, Created
    FROM (
        SELECT k.UtilityID, k.StationEID, k.MonitorID, k.TriggerID, l.Created
        FROM Known k
        JOIN Lists l ON l.UtilityID = k.UtilityID AND l.StationEID = k.StationEID AND l.MonitorID = k.MonitorID
        WHERE l.Created > k.FirstSent OR k.FirstDated = k.FirstSent
        EXCEPT
        SELECT UtilityID, StationEID, MonitorID, TriggerID, Created FROM Sent) unlisted),
Ranked AS (
    SELECT UtilityID, StationEID, MonitorID, TriggerID, FileID, Since,
           MIN(Since) OVER (PARTITION BY UtilityID, StationEID, MonitorID, TriggerID ORDER BY Created DESC, FileID DESC
                            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS Overruled
    FROM Versions)
SELECT UtilityID, StationEID, MonitorID, TriggerID, FileID, Since,
       LAG(FileID) OVER (PARTITION BY UtilityID, StationEID, MonitorID, TriggerID ORDER BY Since) AS PreviousFileID
FROM Ranked
WHERE Overruled IS NULL OR Since < Overruled;

-- One without a date that repeats the trigger before it starts no period. An absence only ends one.
CREATE VIEW store_HsmTriggerTenures AS
WITH Standing AS (SELECT * FROM store_HsmStandingTriggers),
Listed AS (
    SELECT s.*, t.Description, t.ChannelIndex, t.PreFaultLength, t.PostFaultLength, t.Quantity, t.TriggerType, t.OverValue, t.UnderValue,
           t.WindowMinValue, t.WindowMaxValue, t.ChangeRateValue, t.ChangeRateDenominatorUnit, t.LastUpdated
    FROM Standing s
    CROSS JOIN store_HsmTriggersHistory t
      ON t.UtilityID = s.UtilityID AND t.StationEID = s.StationEID AND t.MonitorID = s.MonitorID
     AND t.TriggerID = s.TriggerID AND t.FileID = s.FileID
    UNION ALL
    SELECT s.*, t.Description, t.ChannelIndex, t.PreFaultLength, t.PostFaultLength, t.Quantity, t.TriggerType, t.OverValue, t.UnderValue,
           t.WindowMinValue, t.WindowMaxValue, t.ChangeRateValue, t.ChangeRateDenominatorUnit, t.LastUpdated
    FROM Standing s
    LEFT JOIN store_HsmTriggers t
      ON t.UtilityID = s.UtilityID AND t.StationEID = s.StationEID AND t.MonitorID = s.MonitorID
     AND t.TriggerID = s.TriggerID AND t.FileID = s.FileID
    WHERE s.FileID IS NULL OR t.FileID IS NOT NULL),
Periods AS (
    SELECT t.*,
           CASE WHEN ROW_NUMBER() OVER (PARTITION BY t.UtilityID, t.StationEID, t.MonitorID, t.TriggerID ORDER BY t.Since) > 1
                THEN t.Since END AS StartDateTime,
           LEAD(t.Since) OVER (PARTITION BY t.UtilityID, t.StationEID, t.MonitorID, t.TriggerID ORDER BY t.Since) AS EndDateTime
    FROM Listed t
    LEFT JOIN store_HsmTriggersHistory p
      ON p.UtilityID = t.UtilityID AND p.StationEID = t.StationEID AND p.MonitorID = t.MonitorID
     AND p.TriggerID = t.TriggerID AND p.FileID = t.PreviousFileID
    WHERE t.FileID IS NULL OR t.LastUpdated IS NOT NULL OR NOT EXISTS (
        SELECT t.Description, t.ChannelIndex, t.PreFaultLength, t.PostFaultLength, t.Quantity, t.OverValue, t.UnderValue,
               t.WindowMinValue, t.WindowMaxValue, t.ChangeRateValue, t.ChangeRateDenominatorUnit
        INTERSECT
        SELECT p.Description, p.ChannelIndex, p.PreFaultLength, p.PostFaultLength, p.Quantity, p.OverValue, p.UnderValue,
               p.WindowMinValue, p.WindowMaxValue, p.ChangeRateValue, p.ChangeRateDenominatorUnit))
SELECT UtilityID, StationEID, MonitorID, TriggerID, Description, ChannelIndex, PreFaultLength, PostFaultLength, Quantity,
       TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit, LastUpdated,
       StartDateTime, EndDateTime, FileID
FROM Periods
WHERE FileID IS NOT NULL;

CREATE VIEW HsmChannelPeriods AS
SELECT UtilityID, StationEID, MonitorID, Capability, ChannelIndex, Name, Plant, EID, Quantity,
       ISO_TIME(CapabilityDate) AS CapabilityDate,
       iif(StartDateTime IS NULL, '0001-01-01T00:00:00Z', ISO_TIME(StartDateTime)) AS StartDateTime,
       ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM store_HsmChannelTenures
WHERE ChannelIndex IS NOT NULL;

CREATE VIEW HsmTriggerPeriods AS
SELECT UtilityID, StationEID, MonitorID, TriggerID, Description, ChannelIndex, PreFaultLength, PostFaultLength, Quantity,
       TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit,
       ISO_TIME(LastUpdated) AS LastUpdated,
       iif(StartDateTime IS NULL, '0001-01-01T00:00:00Z', ISO_TIME(StartDateTime)) AS StartDateTime,
       ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM store_HsmTriggerTenures;

-- Each recording with the channels of its category at its start.
CREATE VIEW HsmRecordingChannels AS
SELECT r.UtilityID, r.StationEID, r.MonitorID, r.Category,
       ISO_TIME(r.StartDateTime) AS StartDateTime, ISO_TIME(r.EndDateTime) AS EndDateTime,
       c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity, ISO_TIME(c.CapabilityDate) AS CapabilityDate, c.FileID
FROM store_RecordingStates r
JOIN store_HsmChannelTenures c
  ON c.UtilityID = r.UtilityID AND c.StationEID = r.StationEID AND c.MonitorID = r.MonitorID AND c.Capability = r.Category
 AND (c.StartDateTime IS NULL OR c.StartDateTime <= r.StartDateTime) AND (c.EndDateTime IS NULL OR r.StartDateTime < c.EndDateTime)
WHERE c.ChannelIndex IS NOT NULL;

-- Each triggered recording with the triggers at its fault time. IsFired is NULL until an inventory lists the recording.
CREATE VIEW HsmRecordingTriggers AS
SELECT r.UtilityID, r.StationEID, r.MonitorID, ISO_TIME(r.StartDateTime) AS FaultTime, t.TriggerID,
       instr(' ' || e.TriggerIDs || ' ', ' ' || t.TriggerID || ' ') > 0 AS IsFired,
       t.Description, t.ChannelIndex, t.PreFaultLength, t.PostFaultLength, t.Quantity, t.TriggerType, t.OverValue, t.UnderValue,
       t.WindowMinValue, t.WindowMaxValue, t.ChangeRateValue, t.ChangeRateDenominatorUnit,
       ISO_TIME(t.LastUpdated) AS LastUpdated, t.FileID
FROM store_RecordingStates r
JOIN store_HsmTriggerTenures t
  ON t.UtilityID = r.UtilityID AND t.StationEID = r.StationEID AND t.MonitorID = r.MonitorID
 AND (t.StartDateTime IS NULL OR t.StartDateTime <= r.StartDateTime) AND (t.EndDateTime IS NULL OR r.StartDateTime < t.EndDateTime)
LEFT JOIN store_HsmTriggeredEvents e
  ON e.UtilityID = r.UtilityID AND e.StationEID = r.StationEID AND e.MonitorID = r.MonitorID AND e.FaultTime = r.StartDateTime
WHERE r.Category = 'Triggered';
