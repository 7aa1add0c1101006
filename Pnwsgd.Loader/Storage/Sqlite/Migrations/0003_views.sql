-- ISO_TIME(x) is replaced, before this runs, by the expression that shows a stored time as ISO 8601 text.
-- CROSS JOIN fixes the order of a join, so that a stream is checked once and not for each of its rows.

CREATE VIEW DataStreams AS
SELECT UtilityID, DataStreamID, DataStreamDescription, DeviceID, ServiceLocationID, MeasurementType, MeasurementQualifier,
       FileID
FROM store_DataStreams;

-- DataStreamID is the stream of a device whose record lists exactly one.
CREATE VIEW Devices AS
SELECT UtilityID, DeviceID, Device, Model, Manufacturer, HardwareVersion, SoftwareVersion,
       ISO_TIME(InServiceDateTime) AS InServiceDateTime, ISO_TIME(OutServiceDateTime) AS OutServiceDateTime, ServiceLocationID,
       CustomerID,
       (SELECT CASE WHEN COUNT(*) = 1 THEN MIN(s.DataStreamID) END
        FROM store_DeviceStreams s
        WHERE s.UtilityID = d.UtilityID AND s.DeviceID = d.DeviceID AND s.FileID = d.FileID) AS DataStreamID,
       OutServiceIsDefault, FileID
FROM store_Devices d;

-- A device's own list counts only as its current record gives it.
CREATE VIEW DeviceDataStreams AS
SELECT UtilityID, DeviceID, DataStreamID, COALESCE(MAX(DeviceFileID), MAX(StreamFileID)) AS FileID
FROM (
    SELECT s.UtilityID, s.DeviceID, s.DataStreamID, s.FileID AS DeviceFileID, NULL AS StreamFileID
    FROM store_DeviceStreams s
    JOIN store_Devices d ON d.UtilityID = s.UtilityID AND d.DeviceID = s.DeviceID AND d.FileID = s.FileID
    UNION ALL
    SELECT UtilityID, DeviceID, DataStreamID, NULL, FileID FROM store_DataStreams WHERE DeviceID IS NOT NULL) links
GROUP BY UtilityID, DeviceID, DataStreamID;

CREATE VIEW ServiceLocations AS
SELECT UtilityID, ServiceLocationID, ServiceLocationDescription, TimeZone, DSTEnabled, UTCOffset, SubstationID, FeederID,
       PhaseCode, FileID
FROM store_ServiceLocations;

CREATE VIEW Customers AS
SELECT UtilityID, CustomerID, CustomerType, ServiceLocationID, ISO_TIME(StartDateTime) AS StartDateTime,
       ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM store_Customers;

-- A spread has no offset, and a value so large that converting it could overflow has no BaseValue.
CREATE VIEW Measurements AS
SELECT n.UtilityID, n.DataStreamID,
       ISO_TIME(m.StartDateTime) AS StartDateTime, ISO_TIME(m.EndDateTime) AS EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID
FROM store_StreamNames n
CROSS JOIN store_DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
CROSS JOIN store_Measurements m ON m.StreamKey = n.StreamKey
CROSS JOIN store_MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN store_Units u ON u.Units = k.Units;

CREATE VIEW HeldMeasurements AS
SELECT n.UtilityID, n.DataStreamID, ISO_TIME(m.StartDateTime) AS StartDateTime, ISO_TIME(m.EndDateTime) AS EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus, m.FileID
FROM store_StreamNames n
CROSS JOIN store_Measurements m ON m.StreamKey = n.StreamKey
CROSS JOIN store_MeasurementKinds k ON k.KindKey = m.KindKey
WHERE NOT EXISTS (SELECT 1 FROM store_DataStreams d WHERE d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID);

CREATE VIEW MeasurementHistory AS
SELECT n.UtilityID, n.DataStreamID, ISO_TIME(m.StartDateTime) AS StartDateTime, ISO_TIME(m.EndDateTime) AS EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus, m.FileID, 1 AS IsCurrent
FROM store_StreamNames n
CROSS JOIN store_Measurements m ON m.StreamKey = n.StreamKey
CROSS JOIN store_MeasurementKinds k ON k.KindKey = m.KindKey
UNION ALL
SELECT n.UtilityID, n.DataStreamID, ISO_TIME(m.StartDateTime) AS StartDateTime, ISO_TIME(m.EndDateTime) AS EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus, m.FileID, 0
FROM store_StreamNames n
CROSS JOIN store_MeasurementsHistory m ON m.StreamKey = n.StreamKey
CROSS JOIN store_MeasurementKinds k ON k.KindKey = m.KindKey;

CREATE VIEW MembershipConfigs AS
SELECT UtilityID, DataStreamID, DeviceID, TestCaseID, Membership, ISO_TIME(EffectiveDateTime) AS EffectiveDateTime, FileID
FROM store_MembershipConfigs;

CREATE VIEW MembershipEvents AS
SELECT n.UtilityID, n.DataStreamID, k.TestCaseID, k.MembershipEvent, k.Membership, k.MembershipEventCause,
       ISO_TIME(e.EffectiveDateTime) AS EffectiveDateTime, e.FileID
FROM store_StreamNames n
JOIN store_MembershipEvents e ON e.StreamKey = n.StreamKey
JOIN store_MembershipEventKinds k ON k.KindKey = e.KindKey;

CREATE VIEW TestCaseEvents AS
SELECT k.UtilityID, k.TestCaseID, ISO_TIME(e.EffectiveDateTime) AS EffectiveDateTime, k.TestCaseEvent, k.TestCaseStatus,
       e.FileID
FROM store_TestCaseEventKinds k
JOIN store_TestCaseEvents e ON e.KindKey = k.KindKey;

CREATE VIEW DeviceEvents AS
SELECT n.UtilityID, n.DeviceID, ISO_TIME(e.EffectiveDateTime) AS EffectiveDateTime, k.DeviceEvent, k.DeviceStatus, e.FileID
FROM store_DeviceNames n
CROSS JOIN store_DeviceEvents e ON e.DeviceKey = n.DeviceKey
CROSS JOIN store_DeviceEventKinds k ON k.KindKey = e.KindKey
WHERE EXISTS (SELECT 1 FROM store_Devices d WHERE d.UtilityID = n.UtilityID AND d.DeviceID = n.DeviceID);

CREATE VIEW HeldDeviceEvents AS
SELECT n.UtilityID, n.DeviceID, ISO_TIME(e.EffectiveDateTime) AS EffectiveDateTime, k.DeviceEvent, k.DeviceStatus, e.FileID
FROM store_DeviceNames n
CROSS JOIN store_DeviceEvents e ON e.DeviceKey = n.DeviceKey
CROSS JOIN store_DeviceEventKinds k ON k.KindKey = e.KindKey
WHERE NOT EXISTS (SELECT 1 FROM store_Devices d WHERE d.UtilityID = n.UtilityID AND d.DeviceID = n.DeviceID);

CREATE VIEW Files AS
SELECT f.FileID, f.Source, f.FileName, f.UploadName, ISO_TIME(f.ReceivedDateTime) AS ReceivedDateTime, f.Outcome,
       ISO_TIME(f.OutcomeDateTime) AS OutcomeDateTime, f.UtilityID, f.TransactionType,
       ISO_TIME(f.MessageCreationDateTime) AS MessageCreationDateTime, f.Sha256, f.Bytes, f.RowsRead,
       CASE WHEN f.Outcome = 'loaded' THEN f.RowsRead - f.RowsRepeated - f.RowsSuperseded - COALESCE(held.Held, 0) ELSE 0 END AS RowsCurrent,
       COALESCE(held.Held, 0) AS RowsHeld, f.RowsSuperseded, f.RowsRepeated, f.DuplicateOf, f.ArchivePath, f.Diagnostics
FROM store_Ledger f
LEFT JOIN (
    SELECT FileID, COUNT(*) AS Held
    FROM (SELECT FileID FROM HeldMeasurements UNION ALL SELECT FileID FROM HeldDeviceEvents) waiting
    GROUP BY FileID) held ON held.FileID = f.FileID;
