-- Only the current records, because a later record that mends an offset is a change and leaves the old one in its period.
SELECT l.TimeZone, l.UTCOffset, z.StandardSeconds, COUNT(*) AS Locations, MIN(l.ServiceLocationID) AS Example
FROM pnwsgd_store.ServiceLocations l
JOIN (SELECT DISTINCT TimeZone, StandardSeconds FROM pnwsgd_store.ClockSpans WHERE UtilityID = @utility) z ON z.TimeZone = l.TimeZone
WHERE l.UtilityID = @utility AND l.UTCOffset IS NOT NULL
GROUP BY l.TimeZone, l.UTCOffset, z.StandardSeconds;
