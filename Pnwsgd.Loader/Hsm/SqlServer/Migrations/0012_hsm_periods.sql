-- What each monitor had at each time. It all follows from the current and the superseded rows, so nothing is kept up to date.
-- A version takes effect at its own date, or else when its message was created. It is void if a later message's version takes
-- effect no later. The first that stands has no start.

CREATE INDEX IX_HsmChannelsHistory_File ON pnwsgd_store.HsmChannelsHistory (UtilityID, StationEID, MonitorID, Capability, FileID);
GO

-- The capabilities that are not void, each with the one before it.
CREATE VIEW pnwsgd_store.HsmStandingCapabilities AS
WITH Sent AS (
    SELECT k.UtilityID, k.StationEID, k.MonitorID, k.Capability, k.CapabilityDate, k.TransactionID, k.FileID,
           f.MessageCreationDateTime AS Created, COALESCE(k.CapabilityDate, f.MessageCreationDateTime) AS Since
    FROM (
        SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID
        FROM pnwsgd_store.HsmCapabilities
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, Capability, CapabilityDate, TransactionID, FileID
        FROM pnwsgd_store.HsmCapabilitiesHistory) k
    JOIN pnwsgd_store.Ledger f ON f.FileID = k.FileID),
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
GO

-- One without a date that repeats the channels before it starts no period. INTERSECT takes NULL to equal NULL.
CREATE VIEW pnwsgd_store.HsmCapabilityPeriods AS
WITH ChannelVersions AS (
    SELECT UtilityID, StationEID, MonitorID, Capability, ChannelIndex, Name, Plant, EID, Quantity, TransactionID, FileID
    FROM pnwsgd_store.HsmChannels
    UNION ALL
    SELECT UtilityID, StationEID, MonitorID, Capability, ChannelIndex, Name, Plant, EID, Quantity, TransactionID, FileID
    FROM pnwsgd_store.HsmChannelsHistory),
Compared AS (
    SELECT k.UtilityID, k.StationEID, k.MonitorID, k.Capability, k.CapabilityDate, k.TransactionID, k.FileID, k.Since, c.ChannelIndex,
           CASE WHEN EXISTS (SELECT c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity
                             INTERSECT
                             SELECT p.ChannelIndex, p.Name, p.Plant, p.EID, p.Quantity) THEN 0 ELSE 1 END AS Differs
    FROM pnwsgd_store.HsmStandingCapabilities k
    LEFT JOIN ChannelVersions c
      ON c.UtilityID = k.UtilityID AND c.StationEID = k.StationEID AND c.MonitorID = k.MonitorID
     AND c.Capability = k.Capability AND c.FileID = k.FileID AND c.TransactionID = k.TransactionID
    LEFT JOIN pnwsgd_store.HsmChannelsHistory p
      ON p.UtilityID = k.UtilityID AND p.StationEID = k.StationEID AND p.MonitorID = k.MonitorID AND p.Capability = k.Capability
     AND p.ChannelIndex = c.ChannelIndex AND p.FileID = k.PreviousFileID AND p.TransactionID = k.PreviousTransactionID),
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
GO

-- A capability without channels has one row, whose ChannelIndex is NULL.
CREATE VIEW pnwsgd_store.HsmChannelTenures AS
WITH ChannelVersions AS (
    SELECT UtilityID, StationEID, MonitorID, Capability, ChannelIndex, Name, Plant, EID, Quantity, TransactionID, FileID
    FROM pnwsgd_store.HsmChannels
    UNION ALL
    SELECT UtilityID, StationEID, MonitorID, Capability, ChannelIndex, Name, Plant, EID, Quantity, TransactionID, FileID
    FROM pnwsgd_store.HsmChannelsHistory)
SELECT k.UtilityID, k.StationEID, k.MonitorID, k.Capability, k.CapabilityDate, k.TransactionID, k.FileID, k.Since, k.Channels,
       k.StartDateTime, k.EndDateTime, c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity
FROM pnwsgd_store.HsmCapabilityPeriods k
LEFT JOIN ChannelVersions c
  ON c.UtilityID = k.UtilityID AND c.StationEID = k.StationEID AND c.MonitorID = k.MonitorID
 AND c.Capability = k.Capability AND c.FileID = k.FileID AND c.TransactionID = k.TransactionID;
GO

-- The versions that are not void, each with the one before it. A trigger's absence from its monitor's list is a version too, without a
-- FileID. A list that came with an error may be incomplete, and a trigger that first comes without a date fills a blank in earlier lists.
CREATE VIEW pnwsgd_store.HsmStandingTriggers AS
WITH Sent AS (
    SELECT t.UtilityID, t.StationEID, t.MonitorID, t.TriggerID, t.LastUpdated, t.FileID, f.MessageCreationDateTime AS Created
    FROM (
        SELECT UtilityID, StationEID, MonitorID, TriggerID, LastUpdated, FileID FROM pnwsgd_store.HsmTriggers
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, TriggerID, LastUpdated, FileID FROM pnwsgd_store.HsmTriggersHistory) t
    JOIN pnwsgd_store.Ledger f ON f.FileID = t.FileID),
Lists AS (
    SELECT DISTINCT UtilityID, StationEID, MonitorID, Created
    FROM Sent
    WHERE FileID NOT IN (SELECT FileID FROM pnwsgd_store.HsmTransactions WHERE TransactionType = 'HSMTriggersResponse' AND EventCode > 0)),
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
GO

-- One without a date that repeats the trigger before it starts no period. An absence only ends one.
CREATE VIEW pnwsgd_store.HsmTriggerTenures AS
WITH TriggerVersions AS (
    SELECT UtilityID, StationEID, MonitorID, TriggerID, Description, ChannelIndex, PreFaultLength, PostFaultLength, Quantity,
           TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit, LastUpdated,
           FileID
    FROM pnwsgd_store.HsmTriggers
    UNION ALL
    SELECT UtilityID, StationEID, MonitorID, TriggerID, Description, ChannelIndex, PreFaultLength, PostFaultLength, Quantity,
           TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit, LastUpdated,
           FileID
    FROM pnwsgd_store.HsmTriggersHistory),
Periods AS (
    SELECT s.UtilityID, s.StationEID, s.MonitorID, s.TriggerID, t.Description, t.ChannelIndex, t.PreFaultLength, t.PostFaultLength,
           t.Quantity, t.TriggerType, t.OverValue, t.UnderValue, t.WindowMinValue, t.WindowMaxValue, t.ChangeRateValue,
           t.ChangeRateDenominatorUnit, t.LastUpdated, s.FileID,
           CASE WHEN ROW_NUMBER() OVER (PARTITION BY s.UtilityID, s.StationEID, s.MonitorID, s.TriggerID ORDER BY s.Since) > 1
                THEN s.Since END AS StartDateTime,
           LEAD(s.Since) OVER (PARTITION BY s.UtilityID, s.StationEID, s.MonitorID, s.TriggerID ORDER BY s.Since) AS EndDateTime
    FROM pnwsgd_store.HsmStandingTriggers s
    LEFT JOIN TriggerVersions t
      ON t.UtilityID = s.UtilityID AND t.StationEID = s.StationEID AND t.MonitorID = s.MonitorID
     AND t.TriggerID = s.TriggerID AND t.FileID = s.FileID
    LEFT JOIN pnwsgd_store.HsmTriggersHistory p
      ON p.UtilityID = s.UtilityID AND p.StationEID = s.StationEID AND p.MonitorID = s.MonitorID
     AND p.TriggerID = s.TriggerID AND p.FileID = s.PreviousFileID
    WHERE s.FileID IS NULL OR t.LastUpdated IS NOT NULL OR NOT EXISTS (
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
GO

CREATE VIEW pnwsgd.HsmChannelPeriods AS
SELECT UtilityID, StationEID, MonitorID, Capability, ChannelIndex, Name, Plant, EID, Quantity,
       CapabilityDate, COALESCE(StartDateTime, CAST('0001-01-01' AS datetime2(6))) AS StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.HsmChannelTenures
WHERE ChannelIndex IS NOT NULL;
GO

CREATE VIEW pnwsgd.HsmTriggerPeriods AS
SELECT UtilityID, StationEID, MonitorID, TriggerID, Description, ChannelIndex, PreFaultLength, PostFaultLength, Quantity,
       TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit,
       LastUpdated, COALESCE(StartDateTime, CAST('0001-01-01' AS datetime2(6))) AS StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.HsmTriggerTenures;
GO

-- Each recording with the channels of its category at its start.
CREATE VIEW pnwsgd.HsmRecordingChannels AS
SELECT r.UtilityID, r.StationEID, r.MonitorID, r.Category, r.StartDateTime, r.EndDateTime,
       c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity, c.CapabilityDate, c.FileID
FROM pnwsgd_store.RecordingStates r
JOIN pnwsgd_store.HsmChannelTenures c
  ON c.UtilityID = r.UtilityID AND c.StationEID = r.StationEID AND c.MonitorID = r.MonitorID AND c.Capability = r.Category
 AND (c.StartDateTime IS NULL OR c.StartDateTime <= r.StartDateTime) AND (c.EndDateTime IS NULL OR r.StartDateTime < c.EndDateTime)
WHERE c.ChannelIndex IS NOT NULL;
GO

-- Each triggered recording with the triggers at its fault time. IsFired is NULL until an inventory lists the recording.
CREATE VIEW pnwsgd.HsmRecordingTriggers AS
SELECT r.UtilityID, r.StationEID, r.MonitorID, r.StartDateTime AS FaultTime, t.TriggerID,
       CAST(CHARINDEX(' ' + t.TriggerID + ' ', ' ' + CAST(e.TriggerIDs AS nvarchar(max)) + ' ') AS bit) AS IsFired,
       t.Description, t.ChannelIndex, t.PreFaultLength, t.PostFaultLength, t.Quantity, t.TriggerType, t.OverValue, t.UnderValue,
       t.WindowMinValue, t.WindowMaxValue, t.ChangeRateValue, t.ChangeRateDenominatorUnit,
       t.LastUpdated, t.FileID
FROM pnwsgd_store.RecordingStates r
JOIN pnwsgd_store.HsmTriggerTenures t
  ON t.UtilityID = r.UtilityID AND t.StationEID = r.StationEID AND t.MonitorID = r.MonitorID
 AND (t.StartDateTime IS NULL OR t.StartDateTime <= r.StartDateTime) AND (t.EndDateTime IS NULL OR r.StartDateTime < t.EndDateTime)
LEFT JOIN pnwsgd_store.HsmTriggeredEvents e
  ON e.UtilityID = r.UtilityID AND e.StationEID = r.StationEID AND e.MonitorID = r.MonitorID AND e.FaultTime = r.StartDateTime
WHERE r.Category = 'Triggered';
