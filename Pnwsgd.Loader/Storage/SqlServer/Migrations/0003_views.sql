CREATE VIEW pnwsgd.DataStreams AS
SELECT UtilityID, DataStreamID, DataStreamDescription, DeviceID, ServiceLocationID, MeasurementType, MeasurementQualifier,
       FileID
FROM pnwsgd_store.DataStreams;
GO

-- DataStreamID is the stream of a device whose record lists exactly one.
CREATE VIEW pnwsgd.Devices AS
SELECT UtilityID, DeviceID, Device, Model, Manufacturer, HardwareVersion, SoftwareVersion, InServiceDateTime,
       OutServiceDateTime, ServiceLocationID, CustomerID,
       (SELECT CASE WHEN COUNT(*) = 1 THEN MIN(s.DataStreamID) END
        FROM pnwsgd_store.DeviceStreams s
        WHERE s.UtilityID = d.UtilityID AND s.DeviceID = d.DeviceID AND s.FileID = d.FileID) AS DataStreamID,
       OutServiceIsDefault, FileID
FROM pnwsgd_store.Devices d;
GO

-- A device's own list counts only as its current record gives it.
CREATE VIEW pnwsgd.DeviceDataStreams AS
SELECT UtilityID, DeviceID, DataStreamID, COALESCE(MAX(DeviceFileID), MAX(StreamFileID)) AS FileID
FROM (
    SELECT s.UtilityID, s.DeviceID, s.DataStreamID, s.FileID AS DeviceFileID, NULL AS StreamFileID
    FROM pnwsgd_store.DeviceStreams s
    JOIN pnwsgd_store.Devices d ON d.UtilityID = s.UtilityID AND d.DeviceID = s.DeviceID AND d.FileID = s.FileID
    UNION ALL
    SELECT UtilityID, DeviceID, DataStreamID, NULL, FileID FROM pnwsgd_store.DataStreams WHERE DeviceID IS NOT NULL) links
GROUP BY UtilityID, DeviceID, DataStreamID;
GO

CREATE VIEW pnwsgd.ServiceLocations AS
SELECT UtilityID, ServiceLocationID, ServiceLocationDescription, TimeZone, DSTEnabled, UTCOffset, SubstationID, FeederID,
       PhaseCode, FileID
FROM pnwsgd_store.ServiceLocations;
GO

CREATE VIEW pnwsgd.Customers AS
SELECT UtilityID, CustomerID, CustomerType, ServiceLocationID, StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.Customers;
GO

-- A spread has no offset, and a value so large that converting it could overflow has no BaseValue.
CREATE VIEW pnwsgd.Measurements AS
SELECT n.UtilityID, n.DataStreamID,
       m.StartDateTime, m.EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID
FROM pnwsgd_store.StreamNames n
JOIN pnwsgd_store.DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
JOIN pnwsgd_store.Measurements m ON m.StreamKey = n.StreamKey
JOIN pnwsgd_store.MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN pnwsgd_store.Units u ON u.Units = k.Units;
GO

CREATE VIEW pnwsgd.HeldMeasurements AS
SELECT n.UtilityID, n.DataStreamID, m.StartDateTime, m.EndDateTime, k.IntervalDuration, m.Value, k.Units,
       k.MeasurementValueStatus, m.FileID
FROM pnwsgd_store.StreamNames n
JOIN pnwsgd_store.Measurements m ON m.StreamKey = n.StreamKey
JOIN pnwsgd_store.MeasurementKinds k ON k.KindKey = m.KindKey
WHERE NOT EXISTS (SELECT 1 FROM pnwsgd_store.DataStreams d WHERE d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID);
GO

CREATE VIEW pnwsgd.MeasurementHistory AS
SELECT n.UtilityID, n.DataStreamID, m.StartDateTime, m.EndDateTime, k.IntervalDuration, m.Value, k.Units,
       k.MeasurementValueStatus, m.FileID, CAST(1 AS bit) AS IsCurrent
FROM pnwsgd_store.StreamNames n
JOIN pnwsgd_store.Measurements m ON m.StreamKey = n.StreamKey
JOIN pnwsgd_store.MeasurementKinds k ON k.KindKey = m.KindKey
UNION ALL
SELECT n.UtilityID, n.DataStreamID, m.StartDateTime, m.EndDateTime, k.IntervalDuration, m.Value, k.Units,
       k.MeasurementValueStatus, m.FileID, CAST(0 AS bit)
FROM pnwsgd_store.StreamNames n
JOIN pnwsgd_store.MeasurementsHistory m ON m.StreamKey = n.StreamKey
JOIN pnwsgd_store.MeasurementKinds k ON k.KindKey = m.KindKey;
GO

CREATE VIEW pnwsgd.MembershipConfigs AS
SELECT UtilityID, DataStreamID, DeviceID, TestCaseID, Membership, EffectiveDateTime, FileID
FROM pnwsgd_store.MembershipConfigs;
GO

CREATE VIEW pnwsgd.MembershipEvents AS
SELECT n.UtilityID, n.DataStreamID, k.TestCaseID, k.MembershipEvent, k.Membership, k.MembershipEventCause, e.EffectiveDateTime,
       e.FileID
FROM pnwsgd_store.StreamNames n
JOIN pnwsgd_store.MembershipEvents e ON e.StreamKey = n.StreamKey
JOIN pnwsgd_store.MembershipEventKinds k ON k.KindKey = e.KindKey;
GO

CREATE VIEW pnwsgd.TestCaseEvents AS
SELECT k.UtilityID, k.TestCaseID, e.EffectiveDateTime, k.TestCaseEvent, k.TestCaseStatus, e.FileID
FROM pnwsgd_store.TestCaseEventKinds k
JOIN pnwsgd_store.TestCaseEvents e ON e.KindKey = k.KindKey;
GO

CREATE VIEW pnwsgd.DeviceEvents AS
SELECT n.UtilityID, n.DeviceID, e.EffectiveDateTime, k.DeviceEvent, k.DeviceStatus, e.FileID
FROM pnwsgd_store.DeviceNames n
JOIN pnwsgd_store.DeviceEvents e ON e.DeviceKey = n.DeviceKey
JOIN pnwsgd_store.DeviceEventKinds k ON k.KindKey = e.KindKey
WHERE EXISTS (SELECT 1 FROM pnwsgd_store.Devices d WHERE d.UtilityID = n.UtilityID AND d.DeviceID = n.DeviceID);
GO

CREATE VIEW pnwsgd.HeldDeviceEvents AS
SELECT n.UtilityID, n.DeviceID, e.EffectiveDateTime, k.DeviceEvent, k.DeviceStatus, e.FileID
FROM pnwsgd_store.DeviceNames n
JOIN pnwsgd_store.DeviceEvents e ON e.DeviceKey = n.DeviceKey
JOIN pnwsgd_store.DeviceEventKinds k ON k.KindKey = e.KindKey
WHERE NOT EXISTS (SELECT 1 FROM pnwsgd_store.Devices d WHERE d.UtilityID = n.UtilityID AND d.DeviceID = n.DeviceID);
GO

CREATE VIEW pnwsgd.Files AS
SELECT f.FileID, f.Source, f.FileName, f.UploadName, f.ReceivedDateTime, f.Outcome, f.OutcomeDateTime, f.UtilityID,
       f.TransactionType, f.MessageCreationDateTime, f.Sha256, f.Bytes, f.RowsRead,
       CASE WHEN f.Outcome = 'loaded' THEN f.RowsRead - f.RowsRepeated - f.RowsSuperseded - COALESCE(held.Held, 0) ELSE 0 END AS RowsCurrent,
       COALESCE(held.Held, 0) AS RowsHeld, f.RowsSuperseded, f.RowsRepeated, f.DuplicateOf, f.ArchivePath, f.Diagnostics
FROM pnwsgd_store.Ledger f
LEFT JOIN (
    SELECT FileID, COUNT_BIG(*) AS Held
    FROM (SELECT FileID FROM pnwsgd.HeldMeasurements UNION ALL SELECT FileID FROM pnwsgd.HeldDeviceEvents) waiting
    GROUP BY FileID) held ON held.FileID = f.FileID;
