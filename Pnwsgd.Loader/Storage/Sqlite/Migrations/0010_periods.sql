-- The editions of the rules that the derived tables have been worked out with.
CREATE TABLE store_Derivations (
    Edition TEXT NOT NULL,
    PRIMARY KEY (Edition)) WITHOUT ROWID;

-- The tables from here on are worked out by the loader from the records and their history. A span ends just before its
-- EndDateTime. Created is the creation time of the message that it came from. Each index holds all the columns that are
-- read through it, because SQLite, having no statistics, would otherwise rather scan the utility's rows.
CREATE TABLE store_DeviceSpans (
    UtilityID TEXT NOT NULL,
    DeviceID TEXT NOT NULL,
    Device TEXT NOT NULL,
    Model TEXT,
    Manufacturer TEXT,
    HardwareVersion TEXT,
    SoftwareVersion TEXT,
    OutServiceDateTime INTEGER,
    ServiceLocationID TEXT NOT NULL,
    CustomerID TEXT,
    OutServiceIsDefault INTEGER NOT NULL,
    StreamCount INTEGER NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER,
    FileID INTEGER NOT NULL,
    Created INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DeviceID, StartDateTime)) WITHOUT ROWID;

-- The streams that a device lists in its span with this start.
CREATE TABLE store_ListingSpans (
    UtilityID TEXT NOT NULL,
    DeviceID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    DataStreamID TEXT NOT NULL,
    PRIMARY KEY (UtilityID, DeviceID, StartDateTime, DataStreamID)) WITHOUT ROWID;
CREATE INDEX store_ListingSpans_DataStream ON store_ListingSpans (UtilityID, DataStreamID);

CREATE TABLE store_LocationSpans (
    UtilityID TEXT NOT NULL,
    ServiceLocationID TEXT NOT NULL,
    ServiceLocationDescription TEXT,
    TimeZone TEXT,
    DSTEnabled INTEGER,
    UTCOffset REAL,
    SubstationID TEXT,
    FeederID TEXT,
    PhaseCode TEXT,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER,
    FileID INTEGER NOT NULL,
    Created INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, ServiceLocationID, StartDateTime)) WITHOUT ROWID;

CREATE TABLE store_CustomerSpans (
    UtilityID TEXT NOT NULL,
    CustomerID TEXT NOT NULL,
    ServiceLocationID TEXT NOT NULL,
    CustomerType TEXT,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER,
    FileID INTEGER NOT NULL,
    Created INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, CustomerID, ServiceLocationID, StartDateTime)) WITHOUT ROWID;
CREATE INDEX store_CustomerSpans_ServiceLocation ON store_CustomerSpans (UtilityID, ServiceLocationID, CustomerType, EndDateTime, FileID, Created);

CREATE TABLE store_AttachmentSpans (
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    DeviceID TEXT,
    ServiceLocationID TEXT,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER,
    FileID INTEGER NOT NULL,
    Created INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DataStreamID, StartDateTime)) WITHOUT ROWID;
CREATE INDEX store_AttachmentSpans_Device ON store_AttachmentSpans (UtilityID, DeviceID, ServiceLocationID, EndDateTime, FileID, Created);

-- The span before a stream's first statement is NM, and has no file.
CREATE TABLE store_MembershipSpans (
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    TestCaseID TEXT NOT NULL,
    Membership TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER,
    FileID INTEGER,
    PRIMARY KEY (UtilityID, DataStreamID, TestCaseID, StartDateTime)) WITHOUT ROWID;

-- A stream's rows cover all time exactly once. One that has never had a device or a place has none.
CREATE TABLE store_StreamDetails (
    UtilityID TEXT NOT NULL,
    DataStreamID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER,
    DeviceID TEXT,
    ServiceLocationID TEXT,
    SubstationID TEXT,
    FeederID TEXT,
    PhaseCode TEXT,
    CustomerID TEXT,
    TimeZone TEXT,
    DSTEnabled INTEGER,
    IsInService INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, DataStreamID, StartDateTime)) WITHOUT ROWID;
CREATE INDEX store_StreamDetails_ServiceLocation ON store_StreamDetails (UtilityID, ServiceLocationID);

-- The offsets from UTC of the zones that a utility's locations have, so that local time depends on no server's zone data.
CREATE TABLE store_ClockSpans (
    UtilityID TEXT NOT NULL,
    TimeZone TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER,
    StandardSeconds INTEGER NOT NULL,
    ClockSeconds INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, TimeZone, StartDateTime)) WITHOUT ROWID;

-- A hash of what the latest file of a kind said of a subject. A row that is missing only costs time.
CREATE TABLE store_LastWords (
    UtilityID TEXT NOT NULL,
    Subject TEXT NOT NULL,
    Kind TEXT NOT NULL,
    Hash INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, Subject, Kind)) WITHOUT ROWID;

-- Until the loader has worked the memberships out, as after a script that was run by hand, they stay as they were.
INSERT INTO store_MembershipSpans (UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime, EndDateTime, FileID)
SELECT UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime, EndDateTime, FileID
FROM store_MembershipStretches
UNION ALL
SELECT UtilityID, DataStreamID, TestCaseID, 'NM', 0, StartDateTime, NULL
FROM store_MembershipStretches
WHERE Earlier IS NULL AND StartDateTime > 0;

-- The next reconciliation holds the records against each other again, by their periods.
UPDATE store_Ledger SET IsReconciled = 0
WHERE FileID IN (
    SELECT MAX(FileID) FROM store_Ledger
    WHERE Outcome = 'loaded' AND TransactionType IN (
        'CustomerTransaction', 'DataStreamInformationTransaction', 'DeviceInformationTransaction', 'MembershipConfigTransaction',
        'MembershipEventTransaction')
    GROUP BY UtilityID);

DROP VIEW MembershipPeriods;
CREATE VIEW MembershipPeriods AS
SELECT UtilityID, DataStreamID, TestCaseID, Membership, ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM store_MembershipSpans
WHERE FileID IS NOT NULL;

DROP VIEW TestCaseMeasurements;
CREATE VIEW TestCaseMeasurements AS
SELECT n.UtilityID, p.TestCaseID, p.Membership, n.DataStreamID,
       ISO_TIME(m.StartDateTime) AS StartDateTime, ISO_TIME(m.EndDateTime) AS EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID, d.MeasurementType, d.MeasurementQualifier,
       substr(k.MeasurementValueStatus, 1, 6) = 'Missed' AS IsMissed
FROM store_MembershipSpans p
CROSS JOIN store_StreamNames n ON n.UtilityID = p.UtilityID AND n.DataStreamID = p.DataStreamID
CROSS JOIN store_DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
CROSS JOIN store_Measurements m ON m.StreamKey = n.StreamKey
 AND m.StartDateTime BETWEEN p.StartDateTime AND COALESCE(p.EndDateTime, 9223372036854775807)
 AND (p.EndDateTime IS NULL OR m.StartDateTime < p.EndDateTime)
CROSS JOIN store_MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN store_Units u ON u.Units = k.Units;

DROP VIEW store_MembershipStretches;

-- A stream that has no details still has its readings. Local time is looked up only by a query that asks for it.
CREATE VIEW MeasurementDetails AS
SELECT n.UtilityID, n.DataStreamID,
       ISO_TIME(m.StartDateTime) AS StartDateTime, ISO_TIME(m.EndDateTime) AS EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID, d.MeasurementType, d.MeasurementQualifier,
       substr(k.MeasurementValueStatus, 1, 6) = 'Missed' AS IsMissed,
       p.DeviceID, p.ServiceLocationID, p.SubstationID, p.FeederID, p.PhaseCode, p.CustomerID,
       (SELECT iif(m.StartDateTime < z.EndDateTime,
                   strftime('%Y-%m-%dT%H:%M:%S',
                            m.StartDateTime / 1000000 - 62135596800 + iif(p.DSTEnabled = 0, z.StandardSeconds, z.ClockSeconds), 'unixepoch')
                   || iif(m.StartDateTime % 1000000 = 0, '', printf('.%06d', m.StartDateTime % 1000000)),
                   NULL)
        FROM store_ClockSpans z
        WHERE z.UtilityID = p.UtilityID AND z.TimeZone = p.TimeZone AND z.StartDateTime <= m.StartDateTime
        ORDER BY z.StartDateTime DESC LIMIT 1) AS LocalStartDateTime
FROM store_StreamNames n
CROSS JOIN store_DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
LEFT JOIN store_StreamDetails p ON p.UtilityID = n.UtilityID AND p.DataStreamID = n.DataStreamID
CROSS JOIN store_Measurements m ON m.StreamKey = n.StreamKey
 AND m.StartDateTime BETWEEN COALESCE(p.StartDateTime, 0)
                         AND COALESCE(p.EndDateTime, 9223372036854775807)
 AND (p.EndDateTime IS NULL OR m.StartDateTime < p.EndDateTime)
CROSS JOIN store_MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN store_Units u ON u.Units = k.Units;

CREATE VIEW DevicePeriods AS
SELECT UtilityID, DeviceID, Device, Model, Manufacturer, HardwareVersion, SoftwareVersion,
       ISO_TIME(StartDateTime) AS InServiceDateTime, ISO_TIME(OutServiceDateTime) AS OutServiceDateTime, ServiceLocationID, CustomerID,
       (SELECT MIN(s.DataStreamID)
        FROM store_ListingSpans s
        WHERE s.UtilityID = d.UtilityID AND s.DeviceID = d.DeviceID AND s.StartDateTime = d.StartDateTime AND d.StreamCount = 1) AS DataStreamID,
       OutServiceIsDefault, ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM store_DeviceSpans d;

CREATE VIEW LocationPeriods AS
SELECT UtilityID, ServiceLocationID, ServiceLocationDescription, TimeZone, DSTEnabled, UTCOffset, SubstationID, FeederID,
       PhaseCode, ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM store_LocationSpans;

CREATE VIEW CustomerPeriods AS
SELECT UtilityID, CustomerID, CustomerType, ServiceLocationID, ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime,
       FileID
FROM store_CustomerSpans;

CREATE VIEW DataStreamPeriods AS
SELECT p.UtilityID, p.DataStreamID, d.DataStreamDescription, p.DeviceID, p.ServiceLocationID, d.MeasurementType, d.MeasurementQualifier,
       ISO_TIME(p.StartDateTime) AS StartDateTime, ISO_TIME(p.EndDateTime) AS EndDateTime, p.FileID
FROM store_AttachmentSpans p
JOIN store_DataStreams d ON d.UtilityID = p.UtilityID AND d.DataStreamID = p.DataStreamID;

-- Each kind of event has a timeline of its own. The vocabulary spells some kinds in several cases and with two dashes.
-- At one instant only the latest message counts, and if that gives two statuses the status is not known.
CREATE VIEW TestCasePeriods AS
WITH events AS (
    SELECT k.UtilityID, k.TestCaseID, LOWER(REPLACE(k.TestCaseEvent, char(8211), '-')) AS Kind, k.TestCaseEvent, k.TestCaseStatus,
           e.EffectiveDateTime, e.FileID, f.MessageCreationDateTime
    FROM store_TestCaseEventKinds k
    JOIN store_TestCaseEvents e ON e.KindKey = k.KindKey
    JOIN store_Ledger f ON f.FileID = e.FileID),
ranked AS (
    SELECT UtilityID, TestCaseID, Kind, TestCaseEvent, TestCaseStatus, EffectiveDateTime, FileID,
           RANK() OVER (PARTITION BY UtilityID, TestCaseID, Kind, EffectiveDateTime ORDER BY MessageCreationDateTime DESC, FileID DESC) AS Recency
    FROM events),
instants AS (
    SELECT UtilityID, TestCaseID, Kind, EffectiveDateTime, MIN(TestCaseEvent) AS TestCaseEvent, MIN(FileID) AS FileID,
           CASE WHEN MIN(TestCaseStatus) = MAX(TestCaseStatus) THEN MIN(TestCaseStatus) ELSE '' END AS Status
    FROM ranked
    WHERE Recency = 1
    GROUP BY UtilityID, TestCaseID, Kind, EffectiveDateTime),
compared AS (
    SELECT UtilityID, TestCaseID, Kind, EffectiveDateTime, TestCaseEvent, FileID, Status,
           LAG(Status) OVER (PARTITION BY UtilityID, TestCaseID, Kind ORDER BY EffectiveDateTime) AS Earlier
    FROM instants),
periods AS (
    SELECT UtilityID, TestCaseID, EffectiveDateTime, TestCaseEvent, Status, FileID,
           LEAD(EffectiveDateTime) OVER (PARTITION BY UtilityID, TestCaseID, Kind ORDER BY EffectiveDateTime) AS EndDateTime
    FROM compared
    WHERE Earlier IS NULL OR Earlier <> Status)
SELECT UtilityID, TestCaseID, ISO_TIME(EffectiveDateTime) AS EffectiveDateTime, TestCaseEvent, NULLIF(Status, '') AS TestCaseStatus,
       ISO_TIME(EffectiveDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM periods;
