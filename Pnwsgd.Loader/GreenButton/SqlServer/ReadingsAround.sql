-- The current readings of some series that start from @From to @To, and those of the nearest starts on each side.
SELECT r.SeriesKey, r.RateKey, r.FileID, r.StartDateTime, r.EndDateTime, r.Value, 1
FROM pnwsgd_store.IntervalSeries s
CROSS APPLY (
    SELECT COALESCE(MIN(StartDateTime), @From) AS Earliest
    FROM (SELECT DISTINCT TOP ($(Neighbours) + 1) b.StartDateTime FROM pnwsgd_store.IntervalReadings b
          WHERE b.SeriesKey = s.SeriesKey AND b.StartDateTime < @From ORDER BY b.StartDateTime DESC) nearest) earlier
CROSS APPLY (
    SELECT COALESCE(MAX(StartDateTime), @To) AS Latest
    FROM (SELECT DISTINCT TOP ($(Neighbours) + 1) a.StartDateTime FROM pnwsgd_store.IntervalReadings a
          WHERE a.SeriesKey = s.SeriesKey AND a.StartDateTime > @To ORDER BY a.StartDateTime) nearest) later
JOIN pnwsgd_store.IntervalReadings r ON r.SeriesKey = s.SeriesKey AND r.StartDateTime BETWEEN earlier.Earliest AND later.Latest
WHERE s.UtilityID = @UtilityID AND s.SeriesKey IN ($(Series));
