SELECT 'location' AS Kind, r.Missing, r.ReferrerKind, r.Referrer
FROM (
    SELECT ServiceLocationID AS Missing, 'device' AS ReferrerKind, DeviceID AS Referrer FROM pnwsgd_store.DeviceSpans WHERE UtilityID = @utility
    UNION SELECT ServiceLocationID, 'stream', DataStreamID FROM pnwsgd_store.AttachmentSpans WHERE UtilityID = @utility AND ServiceLocationID IS NOT NULL
    UNION SELECT ServiceLocationID, 'customer', CustomerID FROM pnwsgd_store.Customers WHERE UtilityID = @utility) r
WHERE NOT EXISTS (SELECT 1 FROM pnwsgd_store.ServiceLocations d WHERE d.UtilityID = @utility AND d.ServiceLocationID = r.Missing)
UNION ALL
SELECT 'device', r.Missing, r.ReferrerKind, r.Referrer
FROM (
    SELECT DeviceID AS Missing, 'stream' AS ReferrerKind, DataStreamID AS Referrer FROM pnwsgd_store.AttachmentSpans WHERE UtilityID = @utility AND DeviceID IS NOT NULL
    UNION SELECT DeviceID, 'the membership of', DataStreamID FROM pnwsgd_store.MembershipConfigs WHERE UtilityID = @utility AND DeviceID IS NOT NULL) r
WHERE NOT EXISTS (SELECT 1 FROM pnwsgd_store.Devices d WHERE d.UtilityID = @utility AND d.DeviceID = r.Missing)
UNION ALL
SELECT 'stream', r.Missing, r.ReferrerKind, r.Referrer
FROM (
    SELECT DataStreamID AS Missing, 'device' AS ReferrerKind, DeviceID AS Referrer FROM pnwsgd_store.ListingSpans WHERE UtilityID = @utility
    UNION SELECT DataStreamID, 'a membership in', TestCaseID FROM pnwsgd_store.MembershipConfigs WHERE UtilityID = @utility
    UNION SELECT DataStreamID, 'a membership in', TestCaseID FROM pnwsgd.MembershipEvents WHERE UtilityID = @utility) r
WHERE NOT EXISTS (SELECT 1 FROM pnwsgd_store.DataStreams d WHERE d.UtilityID = @utility AND d.DataStreamID = r.Missing);
