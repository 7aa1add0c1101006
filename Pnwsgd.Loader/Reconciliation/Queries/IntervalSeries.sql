SELECT s.SeriesKey, s.UsagePointID, s.ReadingTypeID, COALESCE(t.IntervalLength, 0)
FROM pnwsgd_store.IntervalSeries s
LEFT JOIN pnwsgd_store.ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
WHERE s.UtilityID = @utility;
