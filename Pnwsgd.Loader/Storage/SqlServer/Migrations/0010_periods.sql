-- The editions of the rules that the derived tables have been worked out with.
CREATE TABLE pnwsgd_store.Derivations (
    Edition nvarchar(100) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT PK_Derivations PRIMARY KEY (Edition));

-- The tables from here on are worked out by the loader from the records and their history. A span ends just before its
-- EndDateTime. Created is the creation time of the message that it came from.
CREATE TABLE pnwsgd_store.DeviceSpans (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Device nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Model nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    Manufacturer nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    HardwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    SoftwareVersion nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    OutServiceDateTime datetime2(6) NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CustomerID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    OutServiceIsDefault bit NOT NULL,
    StreamCount int NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NULL,
    FileID int NOT NULL,
    Created datetime2(6) NOT NULL,
    CONSTRAINT PK_DeviceSpans PRIMARY KEY (UtilityID, DeviceID, StartDateTime));

-- The streams that a device lists in its span with this start.
CREATE TABLE pnwsgd_store.ListingSpans (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT PK_ListingSpans PRIMARY KEY (UtilityID, DeviceID, StartDateTime, DataStreamID));
CREATE INDEX IX_ListingSpans_DataStream ON pnwsgd_store.ListingSpans (UtilityID, DataStreamID);

CREATE TABLE pnwsgd_store.LocationSpans (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationDescription nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    TimeZone nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    DSTEnabled bit NULL,
    UTCOffset float NULL,
    SubstationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    FeederID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    PhaseCode nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NULL,
    FileID int NOT NULL,
    Created datetime2(6) NOT NULL,
    CONSTRAINT PK_LocationSpans PRIMARY KEY (UtilityID, ServiceLocationID, StartDateTime));

CREATE TABLE pnwsgd_store.CustomerSpans (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CustomerID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CustomerType nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NULL,
    FileID int NOT NULL,
    Created datetime2(6) NOT NULL,
    CONSTRAINT PK_CustomerSpans PRIMARY KEY (UtilityID, CustomerID, ServiceLocationID, StartDateTime));
CREATE INDEX IX_CustomerSpans_ServiceLocation ON pnwsgd_store.CustomerSpans (UtilityID, ServiceLocationID);

CREATE TABLE pnwsgd_store.AttachmentSpans (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NULL,
    FileID int NOT NULL,
    Created datetime2(6) NOT NULL,
    CONSTRAINT PK_AttachmentSpans PRIMARY KEY (UtilityID, DataStreamID, StartDateTime));
CREATE INDEX IX_AttachmentSpans_Device ON pnwsgd_store.AttachmentSpans (UtilityID, DeviceID);

-- The span before a stream's first statement is NM, and has no file.
CREATE TABLE pnwsgd_store.MembershipSpans (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TestCaseID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Membership nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NULL,
    FileID int NULL,
    CONSTRAINT PK_MembershipSpans PRIMARY KEY (UtilityID, DataStreamID, TestCaseID, StartDateTime));

-- A stream's rows cover all time exactly once. One that has never had a device or a place has none.
CREATE TABLE pnwsgd_store.StreamDetails (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    DataStreamID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NULL,
    DeviceID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceLocationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    SubstationID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    FeederID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    PhaseCode nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    CustomerID nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    TimeZone nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    DSTEnabled bit NULL,
    IsInService bit NOT NULL,
    CONSTRAINT PK_StreamDetails PRIMARY KEY (UtilityID, DataStreamID, StartDateTime));
CREATE INDEX IX_StreamDetails_ServiceLocation ON pnwsgd_store.StreamDetails (UtilityID, ServiceLocationID);

-- The offsets from UTC of the zones that a utility's locations have, so that local time depends on no server's zone data.
CREATE TABLE pnwsgd_store.ClockSpans (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TimeZone nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NULL,
    StandardSeconds int NOT NULL,
    ClockSeconds int NOT NULL,
    CONSTRAINT PK_ClockSpans PRIMARY KEY (UtilityID, TimeZone, StartDateTime));

-- A hash of what the latest file of a kind said of a subject. A row that is missing only costs time.
CREATE TABLE pnwsgd_store.LastWords (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Subject nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Kind nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Hash bigint NOT NULL,
    CONSTRAINT PK_LastWords PRIMARY KEY (UtilityID, Subject, Kind));

ALTER TABLE pnwsgd_store.DeviceSpans SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.ListingSpans SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.LocationSpans SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.CustomerSpans SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.AttachmentSpans SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.MembershipSpans SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.StreamDetails SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.ClockSpans SET (LOCK_ESCALATION = DISABLE);
ALTER TABLE pnwsgd_store.LastWords SET (LOCK_ESCALATION = DISABLE);
GO

-- Until the loader has worked the memberships out, as after a script that was run by hand, they stay as they were.
INSERT INTO pnwsgd_store.MembershipSpans (UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime, EndDateTime, FileID)
SELECT UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.MembershipStretches
UNION ALL
SELECT UtilityID, DataStreamID, TestCaseID, 'NM', CAST('0001-01-01' AS datetime2(6)), StartDateTime, NULL
FROM pnwsgd_store.MembershipStretches
WHERE Earlier IS NULL AND StartDateTime > CAST('0001-01-01' AS datetime2(6));

-- The next reconciliation holds the records against each other again, by their periods.
UPDATE pnwsgd_store.Ledger SET IsReconciled = 0
WHERE FileID IN (
    SELECT MAX(FileID) FROM pnwsgd_store.Ledger
    WHERE Outcome = 'loaded' AND TransactionType IN (
        'CustomerTransaction', 'DataStreamInformationTransaction', 'DeviceInformationTransaction', 'MembershipConfigTransaction',
        'MembershipEventTransaction')
    GROUP BY UtilityID);
GO

DROP VIEW pnwsgd.TestCaseMeasurements;
DROP VIEW pnwsgd.MembershipPeriods;
DROP VIEW pnwsgd_store.MembershipStretches;
GO

CREATE VIEW pnwsgd.MembershipPeriods AS
SELECT UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.MembershipSpans
WHERE FileID IS NOT NULL;
GO

CREATE VIEW pnwsgd.TestCaseMeasurements AS
SELECT n.UtilityID, p.TestCaseID, p.Membership, n.DataStreamID,
       m.StartDateTime, m.EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID, d.MeasurementType, d.MeasurementQualifier,
       CAST(CASE WHEN k.MeasurementValueStatus LIKE 'Missed%' THEN 1 ELSE 0 END AS bit) AS IsMissed
FROM pnwsgd_store.MembershipSpans p
JOIN pnwsgd_store.StreamNames n ON n.UtilityID = p.UtilityID AND n.DataStreamID = p.DataStreamID
JOIN pnwsgd_store.DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
JOIN pnwsgd_store.Measurements m ON m.StreamKey = n.StreamKey
 AND m.StartDateTime BETWEEN p.StartDateTime AND COALESCE(p.EndDateTime, CAST('9999-12-31T23:59:59.999999' AS datetime2(6)))
 AND (p.EndDateTime IS NULL OR m.StartDateTime < p.EndDateTime)
JOIN pnwsgd_store.MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN pnwsgd_store.Units u ON u.Units = k.Units;
GO

-- A stream that has no details still has its readings. Local time is looked up only by a query that asks for it.
CREATE VIEW pnwsgd.MeasurementDetails AS
SELECT n.UtilityID, n.DataStreamID,
       m.StartDateTime, m.EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID, d.MeasurementType, d.MeasurementQualifier,
       CAST(CASE WHEN k.MeasurementValueStatus LIKE 'Missed%' THEN 1 ELSE 0 END AS bit) AS IsMissed,
       p.DeviceID, p.ServiceLocationID, p.SubstationID, p.FeederID, p.PhaseCode, p.CustomerID,
       (SELECT TOP (1) CASE WHEN m.StartDateTime < z.EndDateTime
                            THEN DATEADD(second, CASE WHEN p.DSTEnabled = 0 THEN z.StandardSeconds ELSE z.ClockSeconds END, m.StartDateTime)
                       END
        FROM pnwsgd_store.ClockSpans z
        WHERE z.UtilityID = p.UtilityID AND z.TimeZone = p.TimeZone AND z.StartDateTime <= m.StartDateTime
        ORDER BY z.StartDateTime DESC) AS LocalStartDateTime
FROM pnwsgd_store.StreamNames n
JOIN pnwsgd_store.DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
LEFT JOIN pnwsgd_store.StreamDetails p ON p.UtilityID = n.UtilityID AND p.DataStreamID = n.DataStreamID
JOIN pnwsgd_store.Measurements m ON m.StreamKey = n.StreamKey
 AND m.StartDateTime BETWEEN COALESCE(p.StartDateTime, CAST('0001-01-01' AS datetime2(6)))
                         AND COALESCE(p.EndDateTime, CAST('9999-12-31T23:59:59.999999' AS datetime2(6)))
 AND (p.EndDateTime IS NULL OR m.StartDateTime < p.EndDateTime)
JOIN pnwsgd_store.MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN pnwsgd_store.Units u ON u.Units = k.Units;
GO

CREATE VIEW pnwsgd.DevicePeriods AS
SELECT UtilityID, DeviceID, Device, Model, Manufacturer, HardwareVersion, SoftwareVersion,
       StartDateTime AS InServiceDateTime, OutServiceDateTime, ServiceLocationID, CustomerID,
       (SELECT MIN(s.DataStreamID)
        FROM pnwsgd_store.ListingSpans s
        WHERE s.UtilityID = d.UtilityID AND s.DeviceID = d.DeviceID AND s.StartDateTime = d.StartDateTime AND d.StreamCount = 1) AS DataStreamID,
       OutServiceIsDefault, StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.DeviceSpans d;
GO

CREATE VIEW pnwsgd.LocationPeriods AS
SELECT UtilityID, ServiceLocationID, ServiceLocationDescription, TimeZone, DSTEnabled, UTCOffset, SubstationID, FeederID,
       PhaseCode, StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.LocationSpans;
GO

CREATE VIEW pnwsgd.CustomerPeriods AS
SELECT UtilityID, CustomerID, CustomerType, ServiceLocationID, StartDateTime, EndDateTime,
       FileID
FROM pnwsgd_store.CustomerSpans;
GO

CREATE VIEW pnwsgd.DataStreamPeriods AS
SELECT p.UtilityID, p.DataStreamID, d.DataStreamDescription, p.DeviceID, p.ServiceLocationID, d.MeasurementType, d.MeasurementQualifier,
       p.StartDateTime, p.EndDateTime, p.FileID
FROM pnwsgd_store.AttachmentSpans p
JOIN pnwsgd_store.DataStreams d ON d.UtilityID = p.UtilityID AND d.DataStreamID = p.DataStreamID;
GO

-- Each kind of event has a timeline of its own. The vocabulary spells some kinds in several cases and with two dashes.
-- At one instant only the latest message counts, and if that gives two statuses the status is not known.
CREATE VIEW pnwsgd.TestCasePeriods AS
WITH events AS (
    SELECT k.UtilityID, k.TestCaseID, LOWER(REPLACE(k.TestCaseEvent, NCHAR(8211), '-')) AS Kind, k.TestCaseEvent, k.TestCaseStatus,
           e.EffectiveDateTime, e.FileID, f.MessageCreationDateTime
    FROM pnwsgd_store.TestCaseEventKinds k
    JOIN pnwsgd_store.TestCaseEvents e ON e.KindKey = k.KindKey
    JOIN pnwsgd_store.Ledger f ON f.FileID = e.FileID),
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
SELECT UtilityID, TestCaseID, EffectiveDateTime, TestCaseEvent, NULLIF(Status, '') AS TestCaseStatus,
       EffectiveDateTime AS StartDateTime, EndDateTime, FileID
FROM periods;
