-- The ids that a sender may use only once.
CREATE TABLE store_MessageIdentifiers (
    UtilityID TEXT NOT NULL,
    Kind TEXT NOT NULL,
    Identifier TEXT NOT NULL,
    Digest TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, Kind, Identifier)) WITHOUT ROWID;

CREATE TABLE store_MessageIdentifiersHistory (
    UtilityID TEXT NOT NULL,
    Kind TEXT NOT NULL,
    Identifier TEXT NOT NULL,
    Digest TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, Kind, Identifier, FileID)) WITHOUT ROWID;

CREATE TABLE store_HsmTransactions (
    UtilityID TEXT NOT NULL,
    TransactionID TEXT NOT NULL,
    TransactionType TEXT NOT NULL,
    TransactionDate INTEGER NOT NULL,
    Recipient TEXT NOT NULL,
    MessageID TEXT NOT NULL,
    InitiatingTransactionID TEXT,
    Category TEXT,
    VendorSoftwareVersion TEXT,
    EventCode INTEGER,
    EventSeverity TEXT,
    EventExplanation TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, TransactionID)) WITHOUT ROWID;

CREATE TABLE store_HsmTransactionsHistory (
    UtilityID TEXT NOT NULL,
    TransactionID TEXT NOT NULL,
    TransactionType TEXT NOT NULL,
    TransactionDate INTEGER NOT NULL,
    Recipient TEXT NOT NULL,
    MessageID TEXT NOT NULL,
    InitiatingTransactionID TEXT,
    Category TEXT,
    VendorSoftwareVersion TEXT,
    EventCode INTEGER,
    EventSeverity TEXT,
    EventExplanation TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, TransactionID, FileID)) WITHOUT ROWID;

CREATE INDEX store_HsmTransactions_Initiating ON store_HsmTransactions (UtilityID, InitiatingTransactionID);
CREATE INDEX store_HsmTransactions_File ON store_HsmTransactions (UtilityID, FileID);

CREATE TABLE store_HsmAcknowledgements (
    UtilityID TEXT NOT NULL,
    Recipient TEXT NOT NULL,
    IsOfMessage INTEGER NOT NULL,
    InitiatingID TEXT NOT NULL,
    Status TEXT NOT NULL,
    EventExplanation TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, Recipient, IsOfMessage, InitiatingID)) WITHOUT ROWID;

CREATE TABLE store_HsmAcknowledgementsHistory (
    UtilityID TEXT NOT NULL,
    Recipient TEXT NOT NULL,
    IsOfMessage INTEGER NOT NULL,
    InitiatingID TEXT NOT NULL,
    Status TEXT NOT NULL,
    EventExplanation TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, Recipient, IsOfMessage, InitiatingID, FileID)) WITHOUT ROWID;

CREATE TABLE store_HsmRollCalls (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Status TEXT,
    CurrentMonitorTime INTEGER,
    EarliestData INTEGER,
    LatestData INTEGER,
    LastCapabilityUpdate INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID)) WITHOUT ROWID;

CREATE TABLE store_HsmRollCallsHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Status TEXT,
    CurrentMonitorTime INTEGER,
    EarliestData INTEGER,
    LatestData INTEGER,
    LastCapabilityUpdate INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, FileID)) WITHOUT ROWID;

CREATE TABLE store_HsmCapabilities (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Capability TEXT NOT NULL,
    CapabilityDate INTEGER,
    TransactionID TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability)) WITHOUT ROWID;

CREATE TABLE store_HsmCapabilitiesHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Capability TEXT NOT NULL,
    CapabilityDate INTEGER,
    TransactionID TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability, FileID)) WITHOUT ROWID;

CREATE TABLE store_HsmChannels (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Capability TEXT NOT NULL,
    ChannelIndex INTEGER NOT NULL,
    Name TEXT,
    Plant TEXT,
    EID INTEGER,
    Quantity TEXT,
    TransactionID TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability, ChannelIndex)) WITHOUT ROWID;

CREATE TABLE store_HsmChannelsHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Capability TEXT NOT NULL,
    ChannelIndex INTEGER NOT NULL,
    Name TEXT,
    Plant TEXT,
    EID INTEGER,
    Quantity TEXT,
    TransactionID TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability, ChannelIndex, FileID)) WITHOUT ROWID;

CREATE TABLE store_HsmTriggers (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    TriggerID TEXT NOT NULL,
    Description TEXT,
    ChannelIndex INTEGER NOT NULL,
    PreFaultLength INTEGER NOT NULL,
    PostFaultLength INTEGER NOT NULL,
    Quantity TEXT NOT NULL,
    TriggerType TEXT NOT NULL,
    OverValue REAL,
    UnderValue REAL,
    WindowMinValue REAL,
    WindowMaxValue REAL,
    ChangeRateValue REAL,
    ChangeRateDenominatorUnit TEXT,
    LastUpdated INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, TriggerID)) WITHOUT ROWID;

CREATE TABLE store_HsmTriggersHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    TriggerID TEXT NOT NULL,
    Description TEXT,
    ChannelIndex INTEGER NOT NULL,
    PreFaultLength INTEGER NOT NULL,
    PostFaultLength INTEGER NOT NULL,
    Quantity TEXT NOT NULL,
    TriggerType TEXT NOT NULL,
    OverValue REAL,
    UnderValue REAL,
    WindowMinValue REAL,
    WindowMaxValue REAL,
    ChangeRateValue REAL,
    ChangeRateDenominatorUnit TEXT,
    LastUpdated INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, TriggerID, FileID)) WITHOUT ROWID;

CREATE TABLE store_HsmTriggeredEvents (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    FaultTime INTEGER NOT NULL,
    TriggerIDs TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime)) WITHOUT ROWID;

CREATE TABLE store_HsmTriggeredEventsHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    FaultTime INTEGER NOT NULL,
    TriggerIDs TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime, FileID)) WITHOUT ROWID;

CREATE TABLE store_HsmLastBlocks (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    FaultTime INTEGER NOT NULL,
    LastBlockNumber INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime)) WITHOUT ROWID;

CREATE TABLE store_HsmLastBlocksHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    FaultTime INTEGER NOT NULL,
    LastBlockNumber INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime, FileID)) WITHOUT ROWID;

-- COMTRADE as it was sent. A triggered block starts and ends at its fault time, and continuous data is always block 1.
CREATE TABLE store_HsmBlocks (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Category TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    BlockNumber INTEGER NOT NULL,
    CapabilityDate INTEGER NOT NULL,
    MonitorStatus TEXT NOT NULL,
    Layout TEXT,
    MisfitLayout TEXT,
    Samples INTEGER,
    DataBytes INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    Header BLOB,
    Data BLOB,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber));

CREATE TABLE store_HsmBlocksHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Category TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    BlockNumber INTEGER NOT NULL,
    CapabilityDate INTEGER NOT NULL,
    MonitorStatus TEXT NOT NULL,
    Layout TEXT,
    MisfitLayout TEXT,
    Samples INTEGER,
    DataBytes INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    Header BLOB,
    Data BLOB,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber, FileID));

CREATE TABLE store_HsmConfigurations (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Category TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    BlockNumber INTEGER NOT NULL,
    Layout TEXT NOT NULL,
    Revision INTEGER NOT NULL,
    DataFormat TEXT NOT NULL,
    AnalogChannels INTEGER NOT NULL,
    DigitalChannels INTEGER NOT NULL,
    DeclaredSamples INTEGER NOT NULL,
    SampleBytes INTEGER,
    FileID INTEGER NOT NULL,
    Configuration BLOB,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber));

CREATE TABLE store_HsmConfigurationsHistory (
    UtilityID TEXT NOT NULL,
    StationEID INTEGER NOT NULL,
    MonitorID TEXT NOT NULL,
    Category TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    BlockNumber INTEGER NOT NULL,
    Layout TEXT NOT NULL,
    Revision INTEGER NOT NULL,
    DataFormat TEXT NOT NULL,
    AnalogChannels INTEGER NOT NULL,
    DigitalChannels INTEGER NOT NULL,
    DeclaredSamples INTEGER NOT NULL,
    SampleBytes INTEGER,
    FileID INTEGER NOT NULL,
    Configuration BLOB,
    PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber, FileID));

-- A monitor that has given its capability is here even before it has answered a roll call.
CREATE VIEW HsmMonitors AS
SELECT m.UtilityID, m.StationEID, m.MonitorID, r.Status, ISO_TIME(r.CurrentMonitorTime) AS CurrentMonitorTime,
       ISO_TIME(r.EarliestData) AS EarliestData, ISO_TIME(r.LatestData) AS LatestData,
       ISO_TIME(r.LastCapabilityUpdate) AS LastCapabilityUpdate, COALESCE(r.FileID, m.FileID) AS FileID
FROM (
    SELECT UtilityID, StationEID, MonitorID, MAX(FileID) AS FileID
    FROM (
        SELECT UtilityID, StationEID, MonitorID, FileID FROM store_HsmRollCalls
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, FileID FROM store_HsmCapabilities) known
    GROUP BY UtilityID, StationEID, MonitorID) m
LEFT JOIN store_HsmRollCalls r ON r.UtilityID = m.UtilityID AND r.StationEID = m.StationEID AND r.MonitorID = m.MonitorID;

-- A monitor's channels are those of its current capability of each kind.
CREATE VIEW HsmChannels AS
SELECT c.UtilityID, c.StationEID, c.MonitorID, c.Capability, c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity,
       ISO_TIME(k.CapabilityDate) AS CapabilityDate, c.FileID
FROM store_HsmChannels c
JOIN store_HsmCapabilities k
  ON k.UtilityID = c.UtilityID AND k.StationEID = c.StationEID AND k.MonitorID = c.MonitorID
 AND k.Capability = c.Capability AND k.FileID = c.FileID AND k.TransactionID = c.TransactionID;

CREATE VIEW HsmTriggers AS
SELECT UtilityID, StationEID, MonitorID, TriggerID, Description, ChannelIndex, PreFaultLength, PostFaultLength, Quantity,
       TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit,
       ISO_TIME(LastUpdated) AS LastUpdated, FileID
FROM store_HsmTriggers;

CREATE VIEW HsmTriggeredEvents AS
SELECT e.UtilityID, e.StationEID, e.MonitorID, ISO_TIME(e.FaultTime) AS FaultTime, n.LastBlockNumber, e.TriggerIDs, e.FileID
FROM store_HsmTriggeredEvents e
LEFT JOIN store_HsmLastBlocks n ON n.UtilityID = e.UtilityID AND n.StationEID = e.StationEID AND n.MonitorID = e.MonitorID AND n.FaultTime = e.FaultTime;

-- Only a response has an Event. It answers a request that went the other way, and a request shows the first that did.
CREATE VIEW HsmTransactions AS
SELECT t.UtilityID, t.Recipient, t.MessageID, t.TransactionID, t.TransactionType, t.Category,
       ISO_TIME(t.TransactionDate) AS TransactionDate, t.InitiatingTransactionID, r.TransactionID AS ResponseTransactionID,
       ISO_TIME(r.TransactionDate) AS ResponseDate,
       CASE WHEN t.EventCode IS NULL THEN CASE WHEN r.TransactionID IS NOT NULL THEN 1 ELSE 0 END END AS IsAnswered,
       CASE WHEN t.EventCode IS NOT NULL THEN CASE WHEN q.TransactionID IS NOT NULL THEN 1 ELSE 0 END END AS IsRequested,
       CASE WHEN t.EventCode > 0 THEN 1 ELSE 0 END AS IsError, t.EventCode, t.EventSeverity, t.EventExplanation, t.VendorSoftwareVersion,
       COALESCE(a.Status, m.Status) AS Acknowledgement,
       COALESCE(a.EventExplanation, m.EventExplanation) AS AcknowledgementExplanation, t.FileID
FROM store_HsmTransactions t
LEFT JOIN store_HsmTransactions q
  ON q.UtilityID = t.Recipient AND q.TransactionID = t.InitiatingTransactionID AND q.Recipient = t.UtilityID AND q.EventCode IS NULL
LEFT JOIN (
    SELECT UtilityID, Recipient, InitiatingTransactionID, TransactionID, TransactionDate,
           ROW_NUMBER() OVER (PARTITION BY UtilityID, Recipient, InitiatingTransactionID ORDER BY TransactionDate, TransactionID) AS Place
    FROM store_HsmTransactions
    WHERE EventCode IS NOT NULL) r
  ON r.UtilityID = t.Recipient AND r.Recipient = t.UtilityID AND r.InitiatingTransactionID = t.TransactionID AND r.Place = 1 AND t.EventCode IS NULL
LEFT JOIN store_HsmAcknowledgements a
  ON a.UtilityID = t.Recipient AND a.Recipient = t.UtilityID AND a.IsOfMessage = 0 AND a.InitiatingID = t.TransactionID
LEFT JOIN store_HsmAcknowledgements m
  ON m.UtilityID = t.Recipient AND m.Recipient = t.UtilityID AND m.IsOfMessage = 1 AND m.InitiatingID = t.MessageID;

-- A recording's configuration is that of its first block that came with one.
CREATE VIEW store_RecordingConfigurations AS
SELECT c.UtilityID, c.StationEID, c.MonitorID, c.Category, c.StartDateTime, c.EndDateTime, c.Layout, c.Revision, c.DataFormat,
       c.AnalogChannels, c.DigitalChannels, c.DeclaredSamples, c.SampleBytes, c.Configuration, c.FileID
FROM store_HsmConfigurations c
WHERE NOT EXISTS (
    SELECT 1
    FROM store_HsmConfigurations e
    WHERE e.UtilityID = c.UtilityID AND e.StationEID = c.StationEID AND e.MonitorID = c.MonitorID
      AND e.Category = c.Category AND e.StartDateTime = c.StartDateTime AND e.EndDateTime = c.EndDateTime AND e.BlockNumber < c.BlockNumber);

-- Without those past the last, and those that do not fit the recording's configuration.
CREATE VIEW store_UsableBlocks AS
SELECT b.UtilityID, b.StationEID, b.MonitorID, b.Category, b.StartDateTime, b.EndDateTime, b.BlockNumber, b.CapabilityDate,
       b.MonitorStatus, b.Samples, b.DataBytes, b.Header, b.Data, b.FileID
FROM store_HsmBlocks b
LEFT JOIN store_RecordingConfigurations c
  ON c.UtilityID = b.UtilityID AND c.StationEID = b.StationEID AND c.MonitorID = b.MonitorID
 AND c.Category = b.Category AND c.StartDateTime = b.StartDateTime AND c.EndDateTime = b.EndDateTime
LEFT JOIN store_HsmLastBlocks n
  ON n.UtilityID = b.UtilityID AND n.StationEID = b.StationEID AND n.MonitorID = b.MonitorID AND n.FaultTime = b.StartDateTime AND b.Category = 'Triggered'
WHERE (n.LastBlockNumber IS NULL OR b.BlockNumber <= n.LastBlockNumber)
  AND (c.Layout IS NULL OR b.Layout = c.Layout OR (b.Layout IS NULL AND (b.MisfitLayout IS NULL OR b.MisfitLayout <> c.Layout)));

-- Every recording that an inventory names or of which a block has come. Binary blocks are counted by their size.
CREATE VIEW store_RecordingStates AS
SELECT r.UtilityID, r.StationEID, r.MonitorID, r.Category, r.StartDateTime, r.EndDateTime, r.LastBlockNumber,
       COUNT(b.BlockNumber) AS Blocks,
       CASE WHEN COUNT(b.BlockNumber) = r.LastBlockNumber AND MAX(c.Revision) IS NOT NULL THEN 1 ELSE 0 END AS IsComplete, MAX(c.Revision) AS Revision,
       MAX(c.DataFormat) AS DataFormat, MAX(c.AnalogChannels) AS AnalogChannels, MAX(c.DigitalChannels) AS DigitalChannels,
       MAX(c.DeclaredSamples) AS DeclaredSamples, COALESCE(SUM(b.DataBytes) / MAX(c.SampleBytes), SUM(b.Samples)) AS Samples,
       SUM(b.DataBytes) AS DataBytes, MAX(b.MonitorStatus) AS MonitorStatus, MAX(b.CapabilityDate) AS CapabilityDate,
       COALESCE(MAX(b.FileID), MAX(r.FileID)) AS FileID
FROM (
    SELECT UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, MAX(LastBlockNumber) AS LastBlockNumber, MAX(FileID) AS FileID
    FROM (
        SELECT UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, CASE WHEN Category = 'Continuous' THEN BlockNumber END AS LastBlockNumber, FileID
        FROM store_HsmBlocks
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, 'Triggered', FaultTime, FaultTime, NULL, FileID FROM store_HsmTriggeredEvents
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, 'Triggered', FaultTime, FaultTime, LastBlockNumber, FileID FROM store_HsmLastBlocks) named
    GROUP BY UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime) r
LEFT JOIN store_RecordingConfigurations c
  ON c.UtilityID = r.UtilityID AND c.StationEID = r.StationEID AND c.MonitorID = r.MonitorID
 AND c.Category = r.Category AND c.StartDateTime = r.StartDateTime AND c.EndDateTime = r.EndDateTime
LEFT JOIN store_UsableBlocks b
  ON b.UtilityID = r.UtilityID AND b.StationEID = r.StationEID AND b.MonitorID = r.MonitorID
 AND b.Category = r.Category AND b.StartDateTime = r.StartDateTime AND b.EndDateTime = r.EndDateTime
GROUP BY r.UtilityID, r.StationEID, r.MonitorID, r.Category, r.StartDateTime, r.EndDateTime, r.LastBlockNumber;

CREATE VIEW HsmRecordings AS
SELECT UtilityID, StationEID, MonitorID, Category, CASE WHEN Category = 'Triggered' THEN ISO_TIME(StartDateTime) END AS FaultTime,
       ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, IsComplete, Blocks, LastBlockNumber,
       AnalogChannels, DigitalChannels, Samples, DeclaredSamples, Revision, DataFormat, DataBytes, MonitorStatus,
       ISO_TIME(CapabilityDate) AS CapabilityDate, FileID
FROM store_RecordingStates;
