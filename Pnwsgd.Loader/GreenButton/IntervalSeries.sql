SELECT s.SeriesKey, s.UsagePointID, s.ReadingTypeID, COALESCE(t.IntervalLength, 0),
       CASE WHEN COALESCE(t.TimeOfUse, t.ConsumptionTier, t.CriticalPeak) IS NULL THEN 0 ELSE 1 END
FROM pnwsgd_store.IntervalSeries s
LEFT JOIN pnwsgd_store.ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
WHERE s.UtilityID = @utility;
