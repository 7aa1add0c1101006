-- Registers are no usage, so the next reconciliation judges every feed's days again.
UPDATE pnwsgd_store.Ledger SET IsReconciled = 0 WHERE TransactionType = 'GreenButton';

DROP VIEW pnwsgd.ReadingTypes;
DROP VIEW pnwsgd.IntervalReadings;
GO

CREATE VIEW pnwsgd.ReadingTypes AS
SELECT UtilityID, ReadingTypeID, Units, Multiplier, Direction, Kind, Commodity, Accumulation, DataQualifier, IntervalLength,
       DefaultQuality, Currency, Phase, TimeOfUse, ConsumptionTier, CriticalPeak, TimeAttribute, MeasuringPeriod,
       InterharmonicNumerator, InterharmonicDenominator, ArgumentNumerator, ArgumentDenominator, FileID,
       CAST(CASE WHEN Accumulation IN ('bulk quantity', 'continuous cumulative', 'cumulative', 'summation', 'latching', 'bounded')
            THEN 1 ELSE 0 END AS bit) AS IsRegister
FROM pnwsgd_store.ReadingTypes;
GO

-- A reading's own rate comes before its type's.
CREATE VIEW pnwsgd.IntervalReadings AS
SELECT s.UtilityID, s.UsagePointID, s.ReadingTypeID, r.StartDateTime, r.EndDateTime, r.RawValue, r.Value, t.Units, t.Direction,
       r.Cost, t.Currency, NULLIF(q.Quality, '') AS Quality,
       COALESCE(CAST(NULLIF(p.TimeOfUse, '') AS bigint), t.TimeOfUse) AS TimeOfUse,
       COALESCE(CAST(NULLIF(p.ConsumptionTier, '') AS bigint), t.ConsumptionTier) AS ConsumptionTier,
       COALESCE(CAST(NULLIF(p.CriticalPeak, '') AS bigint), t.CriticalPeak) AS CriticalPeak, r.FileID,
       NULLIF(p.MeterID, '') AS MeterID,
       CAST(CASE WHEN t.Accumulation IN ('bulk quantity', 'continuous cumulative', 'cumulative', 'summation', 'latching', 'bounded')
            THEN 1 ELSE 0 END AS bit) AS IsRegister
FROM pnwsgd_store.IntervalSeries s
JOIN pnwsgd_store.ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
JOIN pnwsgd_store.IntervalReadings r ON r.SeriesKey = s.SeriesKey
JOIN pnwsgd_store.IntervalRates p ON p.RateKey = r.RateKey
JOIN pnwsgd_store.IntervalQualities q ON q.QualityKey = r.QualityKey;
