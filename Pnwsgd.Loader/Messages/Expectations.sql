-- When each stream should have readings: as a member, as one that a device lists, and as one whose own record names a device.
SELECT DataStreamID, StartDateTime, EndDateTime, TestCaseID, NULL
FROM pnwsgd_store.MembershipSpans
WHERE UtilityID = @utility AND Membership <> 'NM'
UNION ALL
SELECT s.DataStreamID, d.StartDateTime, d.EndDateTime, NULL, d.DeviceID
FROM pnwsgd_store.ListingSpans s
JOIN pnwsgd_store.DeviceSpans d ON d.UtilityID = s.UtilityID AND d.DeviceID = s.DeviceID AND d.StartDateTime = s.StartDateTime
WHERE s.UtilityID = @utility
UNION ALL
SELECT p.DataStreamID, p.StartDateTime, p.EndDateTime, NULL, p.DeviceID
FROM pnwsgd_store.StreamDetails p
WHERE p.UtilityID = @utility AND p.IsInService = 1
  AND EXISTS (SELECT 1 FROM pnwsgd_store.DeviceSpans d WHERE d.UtilityID = p.UtilityID AND d.DeviceID = p.DeviceID);
