-- Lookups hold each of a utility's names, and each combination of its terms, once.
CREATE TABLE store_StreamNames (
    StreamKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    UNIQUE (UtilityID, DataStreamID));

CREATE TABLE store_DeviceNames (
    DeviceKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    DeviceID TEXT NOT NULL,
    UNIQUE (UtilityID, DeviceID));

CREATE TABLE store_MeasurementKinds (
    KindKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    IntervalDuration TEXT NOT NULL,
    Units TEXT NOT NULL,
    MeasurementValueStatus TEXT NOT NULL,
    UNIQUE (UtilityID, IntervalDuration, Units, MeasurementValueStatus));

CREATE TABLE store_MembershipEventKinds (
    KindKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    TestCaseID TEXT NOT NULL,
    MembershipEvent TEXT NOT NULL,
    Membership TEXT NOT NULL,
    MembershipEventCause TEXT NOT NULL,
    UNIQUE (UtilityID, TestCaseID, MembershipEvent, Membership, MembershipEventCause));

CREATE TABLE store_TestCaseEventKinds (
    KindKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    TestCaseID TEXT NOT NULL,
    TestCaseEvent TEXT NOT NULL,
    TestCaseStatus TEXT NOT NULL,
    UNIQUE (UtilityID, TestCaseID, TestCaseEvent, TestCaseStatus));

CREATE TABLE store_DeviceEventKinds (
    KindKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    DeviceEvent TEXT NOT NULL,
    DeviceStatus TEXT NOT NULL,
    UNIQUE (UtilityID, DeviceEvent, DeviceStatus));

-- Each kind of record has a table of current rows, and one of superseded rows with FileID added to the key.
CREATE TABLE store_DataStreams (
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    DataStreamDescription TEXT,
    DeviceID TEXT,
    ServiceLocationID TEXT,
    MeasurementType TEXT NOT NULL,
    MeasurementQualifier TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DataStreamID)) WITHOUT ROWID;

CREATE TABLE store_DataStreamsHistory (
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    DataStreamDescription TEXT,
    DeviceID TEXT,
    ServiceLocationID TEXT,
    MeasurementType TEXT NOT NULL,
    MeasurementQualifier TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DataStreamID, FileID)) WITHOUT ROWID;

CREATE TABLE store_Devices (
    UtilityID TEXT NOT NULL,
    DeviceID TEXT NOT NULL,
    Device TEXT NOT NULL,
    Model TEXT,
    Manufacturer TEXT,
    HardwareVersion TEXT,
    SoftwareVersion TEXT,
    InServiceDateTime INTEGER NOT NULL,
    OutServiceDateTime INTEGER,
    ServiceLocationID TEXT NOT NULL,
    CustomerID TEXT,
    OutServiceIsDefault INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DeviceID)) WITHOUT ROWID;

CREATE TABLE store_DevicesHistory (
    UtilityID TEXT NOT NULL,
    DeviceID TEXT NOT NULL,
    Device TEXT NOT NULL,
    Model TEXT,
    Manufacturer TEXT,
    HardwareVersion TEXT,
    SoftwareVersion TEXT,
    InServiceDateTime INTEGER NOT NULL,
    OutServiceDateTime INTEGER,
    ServiceLocationID TEXT NOT NULL,
    CustomerID TEXT,
    OutServiceIsDefault INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DeviceID, FileID)) WITHOUT ROWID;

CREATE TABLE store_DeviceStreams (
    UtilityID TEXT NOT NULL,
    DeviceID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DeviceID, DataStreamID)) WITHOUT ROWID;

CREATE TABLE store_DeviceStreamsHistory (
    UtilityID TEXT NOT NULL,
    DeviceID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DeviceID, DataStreamID, FileID)) WITHOUT ROWID;

CREATE TABLE store_ServiceLocations (
    UtilityID TEXT NOT NULL,
    ServiceLocationID TEXT NOT NULL,
    ServiceLocationDescription TEXT,
    TimeZone TEXT,
    DSTEnabled INTEGER,
    UTCOffset REAL,
    SubstationID TEXT,
    FeederID TEXT,
    PhaseCode TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, ServiceLocationID)) WITHOUT ROWID;

CREATE TABLE store_ServiceLocationsHistory (
    UtilityID TEXT NOT NULL,
    ServiceLocationID TEXT NOT NULL,
    ServiceLocationDescription TEXT,
    TimeZone TEXT,
    DSTEnabled INTEGER,
    UTCOffset REAL,
    SubstationID TEXT,
    FeederID TEXT,
    PhaseCode TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, ServiceLocationID, FileID)) WITHOUT ROWID;

CREATE TABLE store_Customers (
    UtilityID TEXT NOT NULL,
    CustomerID TEXT NOT NULL,
    ServiceLocationID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    CustomerType TEXT,
    EndDateTime INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, CustomerID, ServiceLocationID, StartDateTime)) WITHOUT ROWID;

CREATE TABLE store_CustomersHistory (
    UtilityID TEXT NOT NULL,
    CustomerID TEXT NOT NULL,
    ServiceLocationID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    CustomerType TEXT,
    EndDateTime INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, CustomerID, ServiceLocationID, StartDateTime, FileID)) WITHOUT ROWID;

CREATE TABLE store_Measurements (
    StreamKey INTEGER NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    KindKey INTEGER NOT NULL,
    Value REAL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (StreamKey, StartDateTime, EndDateTime)) WITHOUT ROWID;

CREATE TABLE store_MeasurementsHistory (
    StreamKey INTEGER NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    KindKey INTEGER NOT NULL,
    Value REAL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (StreamKey, StartDateTime, EndDateTime, FileID)) WITHOUT ROWID;

CREATE TABLE store_MembershipConfigs (
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    TestCaseID TEXT NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    DeviceID TEXT,
    Membership TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DataStreamID, TestCaseID, EffectiveDateTime)) WITHOUT ROWID;

CREATE TABLE store_MembershipConfigsHistory (
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    TestCaseID TEXT NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    DeviceID TEXT,
    Membership TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, FileID)) WITHOUT ROWID;

CREATE TABLE store_MembershipEvents (
    StreamKey INTEGER NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    KindKey INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (StreamKey, EffectiveDateTime, KindKey)) WITHOUT ROWID;

CREATE TABLE store_MembershipEventsHistory (
    StreamKey INTEGER NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    KindKey INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (StreamKey, EffectiveDateTime, KindKey, FileID)) WITHOUT ROWID;

CREATE TABLE store_TestCaseEvents (
    KindKey INTEGER NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (KindKey, EffectiveDateTime)) WITHOUT ROWID;

CREATE TABLE store_TestCaseEventsHistory (
    KindKey INTEGER NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (KindKey, EffectiveDateTime, FileID)) WITHOUT ROWID;

CREATE TABLE store_DeviceEvents (
    DeviceKey INTEGER NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    KindKey INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (DeviceKey, EffectiveDateTime, KindKey)) WITHOUT ROWID;

CREATE TABLE store_DeviceEventsHistory (
    DeviceKey INTEGER NOT NULL,
    EffectiveDateTime INTEGER NOT NULL,
    KindKey INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (DeviceKey, EffectiveDateTime, KindKey, FileID)) WITHOUT ROWID;

-- A copy of units.csv, which the program keeps up to date, so that the views can convert.
CREATE TABLE store_Units (
    Units TEXT NOT NULL,
    BaseUnits TEXT NOT NULL,
    Factor REAL NOT NULL,
    Addend REAL NOT NULL,
    PRIMARY KEY (Units)) WITHOUT ROWID;
