-- Lookups hold each of a utility's names, and each combination of its terms, once.
CREATE TABLE pnwsgd_store.StreamNames (
    StreamKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_StreamNames PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_StreamNames UNIQUE (UtilityID, DataStreamID));

CREATE TABLE pnwsgd_store.DeviceNames (
    DeviceKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_DeviceNames PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_DeviceNames UNIQUE (UtilityID, DeviceID));

CREATE TABLE pnwsgd_store.MeasurementKinds (
    KindKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_MeasurementKinds PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    IntervalDuration nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Units nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    MeasurementValueStatus nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_MeasurementKinds UNIQUE (UtilityID, IntervalDuration, Units, MeasurementValueStatus));

CREATE TABLE pnwsgd_store.MembershipEventKinds (
    KindKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_MembershipEventKinds PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TestCaseID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    MembershipEvent nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Membership nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    MembershipEventCause nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_MembershipEventKinds UNIQUE (UtilityID, TestCaseID, MembershipEvent, Membership, MembershipEventCause));

CREATE TABLE pnwsgd_store.TestCaseEventKinds (
    KindKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_TestCaseEventKinds PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TestCaseID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TestCaseEvent nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TestCaseStatus nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_TestCaseEventKinds UNIQUE (UtilityID, TestCaseID, TestCaseEvent, TestCaseStatus));

CREATE TABLE pnwsgd_store.DeviceEventKinds (
    KindKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_DeviceEventKinds PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceEvent nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceStatus nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_DeviceEventKinds UNIQUE (UtilityID, DeviceEvent, DeviceStatus));

-- Each kind of record has a table of current rows, and one of superseded rows with FileID added to the key.
CREATE TABLE pnwsgd_store.DataStreams (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamDescription nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    MeasurementType nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    MeasurementQualifier nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_DataStreams PRIMARY KEY (UtilityID, DataStreamID));

CREATE TABLE pnwsgd_store.DataStreamsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamDescription nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    MeasurementType nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    MeasurementQualifier nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_DataStreamsHistory PRIMARY KEY (UtilityID, DataStreamID, FileID));

CREATE TABLE pnwsgd_store.Devices (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Device nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Model nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    Manufacturer nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    HardwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    SoftwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    InServiceDateTime datetime2(6) NOT NULL,
    OutServiceDateTime datetime2(6) NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CustomerID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    OutServiceIsDefault bit NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_Devices PRIMARY KEY (UtilityID, DeviceID));

CREATE TABLE pnwsgd_store.DevicesHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Device nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Model nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    Manufacturer nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    HardwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    SoftwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    InServiceDateTime datetime2(6) NOT NULL,
    OutServiceDateTime datetime2(6) NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CustomerID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    OutServiceIsDefault bit NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_DevicesHistory PRIMARY KEY (UtilityID, DeviceID, FileID));

CREATE TABLE pnwsgd_store.DeviceStreams (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_DeviceStreams PRIMARY KEY (UtilityID, DeviceID, DataStreamID));

CREATE TABLE pnwsgd_store.DeviceStreamsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_DeviceStreamsHistory PRIMARY KEY (UtilityID, DeviceID, DataStreamID, FileID));

CREATE TABLE pnwsgd_store.ServiceLocations (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationDescription nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    TimeZone nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    DSTEnabled bit NULL,
    UTCOffset float NULL,
    SubstationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    FeederID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    PhaseCode nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_ServiceLocations PRIMARY KEY (UtilityID, ServiceLocationID));

CREATE TABLE pnwsgd_store.ServiceLocationsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationDescription nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    TimeZone nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    DSTEnabled bit NULL,
    UTCOffset float NULL,
    SubstationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    FeederID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    PhaseCode nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_ServiceLocationsHistory PRIMARY KEY (UtilityID, ServiceLocationID, FileID));

CREATE TABLE pnwsgd_store.Customers (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CustomerID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    CustomerType nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    EndDateTime datetime2(6) NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_Customers PRIMARY KEY (UtilityID, CustomerID, ServiceLocationID, StartDateTime));

CREATE TABLE pnwsgd_store.CustomersHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CustomerID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    CustomerType nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    EndDateTime datetime2(6) NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_CustomersHistory PRIMARY KEY (UtilityID, CustomerID, ServiceLocationID, StartDateTime, FileID));

CREATE TABLE pnwsgd_store.Measurements (
    StreamKey int NOT NULL REFERENCES pnwsgd_store.StreamNames (StreamKey),
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    KindKey int NOT NULL REFERENCES pnwsgd_store.MeasurementKinds (KindKey),
    Value float NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_Measurements PRIMARY KEY (StreamKey, StartDateTime, EndDateTime)) WITH (DATA_COMPRESSION = PAGE);

CREATE TABLE pnwsgd_store.MeasurementsHistory (
    StreamKey int NOT NULL REFERENCES pnwsgd_store.StreamNames (StreamKey),
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    KindKey int NOT NULL REFERENCES pnwsgd_store.MeasurementKinds (KindKey),
    Value float NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_MeasurementsHistory PRIMARY KEY (StreamKey, StartDateTime, EndDateTime, FileID)) WITH (DATA_COMPRESSION = PAGE);

CREATE TABLE pnwsgd_store.MembershipConfigs (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TestCaseID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    EffectiveDateTime datetime2(6) NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Membership nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_MembershipConfigs PRIMARY KEY (UtilityID, DataStreamID, TestCaseID, EffectiveDateTime));

CREATE TABLE pnwsgd_store.MembershipConfigsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TestCaseID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    EffectiveDateTime datetime2(6) NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Membership nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_MembershipConfigsHistory PRIMARY KEY (UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, FileID));

CREATE TABLE pnwsgd_store.MembershipEvents (
    StreamKey int NOT NULL REFERENCES pnwsgd_store.StreamNames (StreamKey),
    EffectiveDateTime datetime2(6) NOT NULL,
    KindKey int NOT NULL REFERENCES pnwsgd_store.MembershipEventKinds (KindKey),
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_MembershipEvents PRIMARY KEY (StreamKey, EffectiveDateTime, KindKey));

CREATE TABLE pnwsgd_store.MembershipEventsHistory (
    StreamKey int NOT NULL REFERENCES pnwsgd_store.StreamNames (StreamKey),
    EffectiveDateTime datetime2(6) NOT NULL,
    KindKey int NOT NULL REFERENCES pnwsgd_store.MembershipEventKinds (KindKey),
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_MembershipEventsHistory PRIMARY KEY (StreamKey, EffectiveDateTime, KindKey, FileID));

CREATE TABLE pnwsgd_store.TestCaseEvents (
    KindKey int NOT NULL REFERENCES pnwsgd_store.TestCaseEventKinds (KindKey),
    EffectiveDateTime datetime2(6) NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_TestCaseEvents PRIMARY KEY (KindKey, EffectiveDateTime));

CREATE TABLE pnwsgd_store.TestCaseEventsHistory (
    KindKey int NOT NULL REFERENCES pnwsgd_store.TestCaseEventKinds (KindKey),
    EffectiveDateTime datetime2(6) NOT NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_TestCaseEventsHistory PRIMARY KEY (KindKey, EffectiveDateTime, FileID));

CREATE TABLE pnwsgd_store.DeviceEvents (
    DeviceKey int NOT NULL REFERENCES pnwsgd_store.DeviceNames (DeviceKey),
    EffectiveDateTime datetime2(6) NOT NULL,
    KindKey int NOT NULL REFERENCES pnwsgd_store.DeviceEventKinds (KindKey),
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_DeviceEvents PRIMARY KEY (DeviceKey, EffectiveDateTime, KindKey));

CREATE TABLE pnwsgd_store.DeviceEventsHistory (
    DeviceKey int NOT NULL REFERENCES pnwsgd_store.DeviceNames (DeviceKey),
    EffectiveDateTime datetime2(6) NOT NULL,
    KindKey int NOT NULL REFERENCES pnwsgd_store.DeviceEventKinds (KindKey),
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_DeviceEventsHistory PRIMARY KEY (DeviceKey, EffectiveDateTime, KindKey, FileID));

-- A copy of units.csv, which the program keeps up to date, so that the views can convert.
CREATE TABLE pnwsgd_store.Units (
    Units nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    BaseUnits nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Factor float NOT NULL,
    Addend float NOT NULL,
    CONSTRAINT PK_Units PRIMARY KEY (Units));

-- One utility's large load must not lock a whole table against the others.
ALTER TABLE pnwsgd_store.StreamNames SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DeviceNames SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MeasurementKinds SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MembershipEventKinds SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.TestCaseEventKinds SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DeviceEventKinds SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DataStreams SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DataStreamsHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.Devices SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DevicesHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DeviceStreams SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DeviceStreamsHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.ServiceLocations SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.ServiceLocationsHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.Customers SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.CustomersHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.Measurements SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MeasurementsHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MembershipConfigs SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MembershipConfigsHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MembershipEvents SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MembershipEventsHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.TestCaseEvents SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.TestCaseEventsHistory SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DeviceEvents SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.DeviceEventsHistory SET (LOCK_ESCALATION = DISABLE);
