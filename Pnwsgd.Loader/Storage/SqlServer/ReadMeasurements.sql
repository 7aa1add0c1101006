SELECT m.StreamKey, m.StartDateTime, m.EndDateTime, m.KindKey, m.Value
FROM pnwsgd_store.StreamNames n
CROSS APPLY (
    SELECT CASE WHEN MIN(StartDateTime) < @MarginFrom THEN MIN(StartDateTime) ELSE @MarginFrom END AS Earliest
    FROM (SELECT TOP (@Neighbours + 1) b.StartDateTime FROM pnwsgd_store.Measurements b
          WHERE b.StreamKey = n.StreamKey AND b.StartDateTime < @From ORDER BY b.StartDateTime DESC) nearest) earlier
CROSS APPLY (
    SELECT CASE WHEN MAX(StartDateTime) > @MarginTo THEN MAX(StartDateTime) ELSE @MarginTo END AS Latest
    FROM (SELECT TOP (@Neighbours + 1) a.StartDateTime FROM pnwsgd_store.Measurements a
          WHERE a.StreamKey = n.StreamKey AND a.StartDateTime > @To ORDER BY a.StartDateTime) nearest) later
JOIN pnwsgd_store.Measurements m ON m.StreamKey = n.StreamKey AND m.StartDateTime BETWEEN earlier.Earliest AND later.Latest
WHERE n.UtilityID = @UtilityID AND n.StreamKey BETWEEN @FirstKey AND @LastKey
ORDER BY n.StreamKey, m.StartDateTime, m.EndDateTime;
