-- The ids that a sender may use only once.
CREATE TABLE pnwsgd_store.MessageIdentifiers (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Kind nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Identifier nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Digest nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_MessageIdentifiers PRIMARY KEY (UtilityID, Kind, Identifier));
ALTER TABLE pnwsgd_store.MessageIdentifiers SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.MessageIdentifiersHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Kind nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Identifier nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Digest nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_MessageIdentifiersHistory PRIMARY KEY (UtilityID, Kind, Identifier, FileID));
ALTER TABLE pnwsgd_store.MessageIdentifiersHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmTransactions (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TransactionType nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TransactionDate datetime2(6) NOT NULL,
    Recipient nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    MessageID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    InitiatingTransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Category nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    VendorSoftwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    EventCode bigint NULL,
    EventSeverity nvarchar(20) COLLATE Latin1_General_100_BIN2 NULL,
    EventExplanation nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmTransactions PRIMARY KEY (UtilityID, TransactionID));
ALTER TABLE pnwsgd_store.HsmTransactions SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmTransactionsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TransactionType nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TransactionDate datetime2(6) NOT NULL,
    Recipient nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    MessageID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    InitiatingTransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Category nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    VendorSoftwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    EventCode bigint NULL,
    EventSeverity nvarchar(20) COLLATE Latin1_General_100_BIN2 NULL,
    EventExplanation nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmTransactionsHistory PRIMARY KEY (UtilityID, TransactionID, FileID));
ALTER TABLE pnwsgd_store.HsmTransactionsHistory SET (LOCK_ESCALATION = DISABLE);

CREATE INDEX IX_HsmTransactions_Initiating ON pnwsgd_store.HsmTransactions (UtilityID, InitiatingTransactionID);
CREATE INDEX IX_HsmTransactions_File ON pnwsgd_store.HsmTransactions (UtilityID, FileID);

CREATE TABLE pnwsgd_store.HsmAcknowledgements (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Recipient nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    IsOfMessage bit NOT NULL,
    InitiatingID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Status nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    EventExplanation nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmAcknowledgements PRIMARY KEY (UtilityID, Recipient, IsOfMessage, InitiatingID));
ALTER TABLE pnwsgd_store.HsmAcknowledgements SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmAcknowledgementsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Recipient nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    IsOfMessage bit NOT NULL,
    InitiatingID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Status nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    EventExplanation nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmAcknowledgementsHistory PRIMARY KEY (UtilityID, Recipient, IsOfMessage, InitiatingID, FileID));
ALTER TABLE pnwsgd_store.HsmAcknowledgementsHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmRollCalls (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Status nvarchar(20) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentMonitorTime datetime2(6) NULL,
    EarliestData datetime2(6) NULL,
    LatestData datetime2(6) NULL,
    LastCapabilityUpdate datetime2(6) NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmRollCalls PRIMARY KEY (UtilityID, StationEID, MonitorID));
ALTER TABLE pnwsgd_store.HsmRollCalls SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmRollCallsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Status nvarchar(20) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentMonitorTime datetime2(6) NULL,
    EarliestData datetime2(6) NULL,
    LatestData datetime2(6) NULL,
    LastCapabilityUpdate datetime2(6) NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmRollCallsHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, FileID));
ALTER TABLE pnwsgd_store.HsmRollCallsHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmCapabilities (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Capability nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CapabilityDate datetime2(6) NULL,
    TransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmCapabilities PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability));
ALTER TABLE pnwsgd_store.HsmCapabilities SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmCapabilitiesHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Capability nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CapabilityDate datetime2(6) NULL,
    TransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmCapabilitiesHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability, FileID));
ALTER TABLE pnwsgd_store.HsmCapabilitiesHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmChannels (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Capability nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ChannelIndex bigint NOT NULL,
    Name nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    Plant nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    EID bigint NULL,
    Quantity nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    TransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmChannels PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability, ChannelIndex));
ALTER TABLE pnwsgd_store.HsmChannels SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmChannelsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Capability nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ChannelIndex bigint NOT NULL,
    Name nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    Plant nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    EID bigint NULL,
    Quantity nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    TransactionID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmChannelsHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, Capability, ChannelIndex, FileID));
ALTER TABLE pnwsgd_store.HsmChannelsHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmTriggers (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TriggerID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Description nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    ChannelIndex bigint NOT NULL,
    PreFaultLength bigint NOT NULL,
    PostFaultLength bigint NOT NULL,
    Quantity nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TriggerType nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    OverValue float NULL,
    UnderValue float NULL,
    WindowMinValue float NULL,
    WindowMaxValue float NULL,
    ChangeRateValue float NULL,
    ChangeRateDenominatorUnit nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    LastUpdated datetime2(6) NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmTriggers PRIMARY KEY (UtilityID, StationEID, MonitorID, TriggerID));
ALTER TABLE pnwsgd_store.HsmTriggers SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmTriggersHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TriggerID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Description nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    ChannelIndex bigint NOT NULL,
    PreFaultLength bigint NOT NULL,
    PostFaultLength bigint NOT NULL,
    Quantity nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TriggerType nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    OverValue float NULL,
    UnderValue float NULL,
    WindowMinValue float NULL,
    WindowMaxValue float NULL,
    ChangeRateValue float NULL,
    ChangeRateDenominatorUnit nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    LastUpdated datetime2(6) NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmTriggersHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, TriggerID, FileID));
ALTER TABLE pnwsgd_store.HsmTriggersHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmTriggeredEvents (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FaultTime datetime2(6) NOT NULL,
    TriggerIDs nvarchar(4000) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmTriggeredEvents PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime));
ALTER TABLE pnwsgd_store.HsmTriggeredEvents SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmTriggeredEventsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FaultTime datetime2(6) NOT NULL,
    TriggerIDs nvarchar(4000) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmTriggeredEventsHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime, FileID));
ALTER TABLE pnwsgd_store.HsmTriggeredEventsHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmLastBlocks (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FaultTime datetime2(6) NOT NULL,
    LastBlockNumber bigint NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmLastBlocks PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime));
ALTER TABLE pnwsgd_store.HsmLastBlocks SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmLastBlocksHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FaultTime datetime2(6) NOT NULL,
    LastBlockNumber bigint NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_HsmLastBlocksHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, FaultTime, FileID));
ALTER TABLE pnwsgd_store.HsmLastBlocksHistory SET (LOCK_ESCALATION = DISABLE);

-- COMTRADE as it was sent. A triggered block starts and ends at its fault time, and continuous data is always block 1.
CREATE TABLE pnwsgd_store.HsmBlocks (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Category nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    BlockNumber bigint NOT NULL,
    CapabilityDate datetime2(6) NOT NULL,
    MonitorStatus nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Layout nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    MisfitLayout nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Samples bigint NULL,
    DataBytes bigint NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    Header varbinary(max) NULL,
    Data varbinary(max) NULL,
    CONSTRAINT PK_HsmBlocks PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber));
ALTER TABLE pnwsgd_store.HsmBlocks SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmBlocksHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Category nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    BlockNumber bigint NOT NULL,
    CapabilityDate datetime2(6) NOT NULL,
    MonitorStatus nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Layout nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    MisfitLayout nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Samples bigint NULL,
    DataBytes bigint NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    Header varbinary(max) NULL,
    Data varbinary(max) NULL,
    CONSTRAINT PK_HsmBlocksHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber, FileID));
ALTER TABLE pnwsgd_store.HsmBlocksHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmConfigurations (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Category nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    BlockNumber bigint NOT NULL,
    Layout nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Revision bigint NOT NULL,
    DataFormat nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    AnalogChannels bigint NOT NULL,
    DigitalChannels bigint NOT NULL,
    DeclaredSamples bigint NOT NULL,
    SampleBytes bigint NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    Configuration varbinary(max) NULL,
    CONSTRAINT PK_HsmConfigurations PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber));
ALTER TABLE pnwsgd_store.HsmConfigurations SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.HsmConfigurationsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StationEID bigint NOT NULL,
    MonitorID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Category nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    BlockNumber bigint NOT NULL,
    Layout nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Revision bigint NOT NULL,
    DataFormat nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    AnalogChannels bigint NOT NULL,
    DigitalChannels bigint NOT NULL,
    DeclaredSamples bigint NOT NULL,
    SampleBytes bigint NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    Configuration varbinary(max) NULL,
    CONSTRAINT PK_HsmConfigurationsHistory PRIMARY KEY (UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, BlockNumber, FileID));
ALTER TABLE pnwsgd_store.HsmConfigurationsHistory SET (LOCK_ESCALATION = DISABLE);
GO

-- A monitor that has given its capability is here even before it has answered a roll call.
CREATE VIEW pnwsgd.HsmMonitors AS
SELECT m.UtilityID, m.StationEID, m.MonitorID, r.Status, r.CurrentMonitorTime, r.EarliestData, r.LatestData,
       r.LastCapabilityUpdate, COALESCE(r.FileID, m.FileID) AS FileID
FROM (
    SELECT UtilityID, StationEID, MonitorID, MAX(FileID) AS FileID
    FROM (
        SELECT UtilityID, StationEID, MonitorID, FileID FROM pnwsgd_store.HsmRollCalls
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, FileID FROM pnwsgd_store.HsmCapabilities) known
    GROUP BY UtilityID, StationEID, MonitorID) m
LEFT JOIN pnwsgd_store.HsmRollCalls r ON r.UtilityID = m.UtilityID AND r.StationEID = m.StationEID AND r.MonitorID = m.MonitorID;
GO

-- A monitor's channels are those of its current capability of each kind.
CREATE VIEW pnwsgd.HsmChannels AS
SELECT c.UtilityID, c.StationEID, c.MonitorID, c.Capability, c.ChannelIndex, c.Name, c.Plant, c.EID, c.Quantity, k.CapabilityDate,
       c.FileID
FROM pnwsgd_store.HsmChannels c
JOIN pnwsgd_store.HsmCapabilities k
  ON k.UtilityID = c.UtilityID AND k.StationEID = c.StationEID AND k.MonitorID = c.MonitorID
 AND k.Capability = c.Capability AND k.FileID = c.FileID AND k.TransactionID = c.TransactionID;
GO

CREATE VIEW pnwsgd.HsmTriggers AS
SELECT UtilityID, StationEID, MonitorID, TriggerID, Description, ChannelIndex, PreFaultLength, PostFaultLength, Quantity,
       TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit, LastUpdated,
       FileID
FROM pnwsgd_store.HsmTriggers;
GO

CREATE VIEW pnwsgd.HsmTriggeredEvents AS
SELECT e.UtilityID, e.StationEID, e.MonitorID, e.FaultTime, n.LastBlockNumber, e.TriggerIDs, e.FileID
FROM pnwsgd_store.HsmTriggeredEvents e
LEFT JOIN pnwsgd_store.HsmLastBlocks n ON n.UtilityID = e.UtilityID AND n.StationEID = e.StationEID AND n.MonitorID = e.MonitorID AND n.FaultTime = e.FaultTime;
GO

-- Only a response has an Event. It answers a request that went the other way, and a request shows the first that did.
CREATE VIEW pnwsgd.HsmTransactions AS
SELECT t.UtilityID, t.Recipient, t.MessageID, t.TransactionID, t.TransactionType, t.Category, t.TransactionDate,
       t.InitiatingTransactionID, r.TransactionID AS ResponseTransactionID, r.TransactionDate AS ResponseDate,
       CASE WHEN t.EventCode IS NULL THEN CAST(CASE WHEN r.TransactionID IS NOT NULL THEN 1 ELSE 0 END AS bit) END AS IsAnswered,
       CASE WHEN t.EventCode IS NOT NULL THEN CAST(CASE WHEN q.TransactionID IS NOT NULL THEN 1 ELSE 0 END AS bit) END AS IsRequested,
       CAST(CASE WHEN t.EventCode > 0 THEN 1 ELSE 0 END AS bit) AS IsError, t.EventCode, t.EventSeverity, t.EventExplanation, t.VendorSoftwareVersion,
       COALESCE(a.Status, m.Status) AS Acknowledgement,
       COALESCE(a.EventExplanation, m.EventExplanation) AS AcknowledgementExplanation, t.FileID
FROM pnwsgd_store.HsmTransactions t
LEFT JOIN pnwsgd_store.HsmTransactions q
  ON q.UtilityID = t.Recipient AND q.TransactionID = t.InitiatingTransactionID AND q.Recipient = t.UtilityID AND q.EventCode IS NULL
LEFT JOIN (
    SELECT UtilityID, Recipient, InitiatingTransactionID, TransactionID, TransactionDate,
           ROW_NUMBER() OVER (PARTITION BY UtilityID, Recipient, InitiatingTransactionID ORDER BY TransactionDate, TransactionID) AS Place
    FROM pnwsgd_store.HsmTransactions
    WHERE EventCode IS NOT NULL) r
  ON r.UtilityID = t.Recipient AND r.Recipient = t.UtilityID AND r.InitiatingTransactionID = t.TransactionID AND r.Place = 1 AND t.EventCode IS NULL
LEFT JOIN pnwsgd_store.HsmAcknowledgements a
  ON a.UtilityID = t.Recipient AND a.Recipient = t.UtilityID AND a.IsOfMessage = 0 AND a.InitiatingID = t.TransactionID
LEFT JOIN pnwsgd_store.HsmAcknowledgements m
  ON m.UtilityID = t.Recipient AND m.Recipient = t.UtilityID AND m.IsOfMessage = 1 AND m.InitiatingID = t.MessageID;
GO

-- A recording's configuration is that of its first block that came with one.
CREATE VIEW pnwsgd_store.RecordingConfigurations AS
SELECT c.UtilityID, c.StationEID, c.MonitorID, c.Category, c.StartDateTime, c.EndDateTime, c.Layout, c.Revision, c.DataFormat,
       c.AnalogChannels, c.DigitalChannels, c.DeclaredSamples, c.SampleBytes, c.Configuration, c.FileID
FROM pnwsgd_store.HsmConfigurations c
WHERE NOT EXISTS (
    SELECT 1
    FROM pnwsgd_store.HsmConfigurations e
    WHERE e.UtilityID = c.UtilityID AND e.StationEID = c.StationEID AND e.MonitorID = c.MonitorID
      AND e.Category = c.Category AND e.StartDateTime = c.StartDateTime AND e.EndDateTime = c.EndDateTime AND e.BlockNumber < c.BlockNumber);
GO

-- Without those past the last, and those that do not fit the recording's configuration.
CREATE VIEW pnwsgd_store.UsableBlocks AS
SELECT b.UtilityID, b.StationEID, b.MonitorID, b.Category, b.StartDateTime, b.EndDateTime, b.BlockNumber, b.CapabilityDate,
       b.MonitorStatus, b.Samples, b.DataBytes, b.Header, b.Data, b.FileID
FROM pnwsgd_store.HsmBlocks b
LEFT JOIN pnwsgd_store.RecordingConfigurations c
  ON c.UtilityID = b.UtilityID AND c.StationEID = b.StationEID AND c.MonitorID = b.MonitorID
 AND c.Category = b.Category AND c.StartDateTime = b.StartDateTime AND c.EndDateTime = b.EndDateTime
LEFT JOIN pnwsgd_store.HsmLastBlocks n
  ON n.UtilityID = b.UtilityID AND n.StationEID = b.StationEID AND n.MonitorID = b.MonitorID AND n.FaultTime = b.StartDateTime AND b.Category = 'Triggered'
WHERE (n.LastBlockNumber IS NULL OR b.BlockNumber <= n.LastBlockNumber)
  AND (c.Layout IS NULL OR b.Layout = c.Layout OR (b.Layout IS NULL AND (b.MisfitLayout IS NULL OR b.MisfitLayout <> c.Layout)));
GO

-- Every recording that an inventory names or of which a block has come. Binary blocks are counted by their size.
CREATE VIEW pnwsgd_store.RecordingStates AS
SELECT r.UtilityID, r.StationEID, r.MonitorID, r.Category, r.StartDateTime, r.EndDateTime, r.LastBlockNumber,
       COUNT(b.BlockNumber) AS Blocks,
       CAST(CASE WHEN COUNT(b.BlockNumber) = r.LastBlockNumber AND MAX(c.Revision) IS NOT NULL THEN 1 ELSE 0 END AS bit) AS IsComplete, MAX(c.Revision) AS Revision,
       MAX(c.DataFormat) AS DataFormat, MAX(c.AnalogChannels) AS AnalogChannels, MAX(c.DigitalChannels) AS DigitalChannels,
       MAX(c.DeclaredSamples) AS DeclaredSamples, COALESCE(SUM(b.DataBytes) / MAX(c.SampleBytes), SUM(b.Samples)) AS Samples,
       SUM(b.DataBytes) AS DataBytes, MAX(b.MonitorStatus) AS MonitorStatus, MAX(b.CapabilityDate) AS CapabilityDate,
       COALESCE(MAX(b.FileID), MAX(r.FileID)) AS FileID
FROM (
    SELECT UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, MAX(LastBlockNumber) AS LastBlockNumber, MAX(FileID) AS FileID
    FROM (
        SELECT UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime, CASE WHEN Category = 'Continuous' THEN BlockNumber END AS LastBlockNumber, FileID
        FROM pnwsgd_store.HsmBlocks
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, 'Triggered', FaultTime, FaultTime, NULL, FileID FROM pnwsgd_store.HsmTriggeredEvents
        UNION ALL
        SELECT UtilityID, StationEID, MonitorID, 'Triggered', FaultTime, FaultTime, LastBlockNumber, FileID FROM pnwsgd_store.HsmLastBlocks) named
    GROUP BY UtilityID, StationEID, MonitorID, Category, StartDateTime, EndDateTime) r
LEFT JOIN pnwsgd_store.RecordingConfigurations c
  ON c.UtilityID = r.UtilityID AND c.StationEID = r.StationEID AND c.MonitorID = r.MonitorID
 AND c.Category = r.Category AND c.StartDateTime = r.StartDateTime AND c.EndDateTime = r.EndDateTime
LEFT JOIN pnwsgd_store.UsableBlocks b
  ON b.UtilityID = r.UtilityID AND b.StationEID = r.StationEID AND b.MonitorID = r.MonitorID
 AND b.Category = r.Category AND b.StartDateTime = r.StartDateTime AND b.EndDateTime = r.EndDateTime
GROUP BY r.UtilityID, r.StationEID, r.MonitorID, r.Category, r.StartDateTime, r.EndDateTime, r.LastBlockNumber;
GO

CREATE VIEW pnwsgd.HsmRecordings AS
SELECT UtilityID, StationEID, MonitorID, Category, CASE WHEN Category = 'Triggered' THEN StartDateTime END AS FaultTime,
       StartDateTime, EndDateTime, IsComplete, Blocks, LastBlockNumber, AnalogChannels, DigitalChannels, Samples, DeclaredSamples,
       Revision, DataFormat, DataBytes, MonitorStatus, CapabilityDate, FileID
FROM pnwsgd_store.RecordingStates;
