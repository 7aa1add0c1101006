-- The current readings of some series that start from @From to @To, and those of the nearest starts on each side.
SELECT r.SeriesKey, r.RateKey, r.FileID, r.StartDateTime, r.EndDateTime, r.Value, 1
FROM pnwsgd_store.IntervalSeries s
CROSS JOIN pnwsgd_store.IntervalReadings r ON r.SeriesKey = s.SeriesKey
 AND r.StartDateTime >= coalesce((
        SELECT DISTINCT StartDateTime FROM pnwsgd_store.IntervalReadings
        WHERE SeriesKey = s.SeriesKey AND StartDateTime < @From ORDER BY StartDateTime DESC LIMIT 1 OFFSET $(Neighbours)), 0)
 AND r.StartDateTime <= coalesce((
        SELECT DISTINCT StartDateTime FROM pnwsgd_store.IntervalReadings
        WHERE SeriesKey = s.SeriesKey AND StartDateTime > @To ORDER BY StartDateTime LIMIT 1 OFFSET $(Neighbours)), 9223372036854775807)
WHERE +s.UtilityID = @UtilityID AND s.SeriesKey IN ($(Series));
