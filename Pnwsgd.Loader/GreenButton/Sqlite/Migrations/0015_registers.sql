-- Registers are no usage, so the next reconciliation judges every feed's days again.
UPDATE store_Ledger SET IsReconciled = 0 WHERE TransactionType = 'GreenButton';

DROP VIEW ReadingTypes;
DROP VIEW IntervalReadings;

CREATE VIEW ReadingTypes AS
SELECT UtilityID, ReadingTypeID, Units, Multiplier, Direction, Kind, Commodity, Accumulation, DataQualifier, IntervalLength,
       DefaultQuality, Currency, Phase, TimeOfUse, ConsumptionTier, CriticalPeak, TimeAttribute, MeasuringPeriod,
       InterharmonicNumerator, InterharmonicDenominator, ArgumentNumerator, ArgumentDenominator, FileID,
       CASE WHEN Accumulation IN ('bulk quantity', 'continuous cumulative', 'cumulative', 'summation', 'latching', 'bounded')
            THEN 1 ELSE 0 END AS IsRegister
FROM store_ReadingTypes;

-- A reading's own rate comes before its type's.
CREATE VIEW IntervalReadings AS
SELECT s.UtilityID, s.UsagePointID, s.ReadingTypeID, i.StartText AS StartDateTime,
       COALESCE(i.EndText, ISO_TIME(r.EndDateTime)) AS EndDateTime, r.RawValue, r.Value, t.Units, t.Direction, r.Cost, t.Currency,
       NULLIF(q.Quality, '') AS Quality, COALESCE(CAST(NULLIF(p.TimeOfUse, '') AS bigint), t.TimeOfUse) AS TimeOfUse,
       COALESCE(CAST(NULLIF(p.ConsumptionTier, '') AS bigint), t.ConsumptionTier) AS ConsumptionTier,
       COALESCE(CAST(NULLIF(p.CriticalPeak, '') AS bigint), t.CriticalPeak) AS CriticalPeak, r.FileID,
       NULLIF(p.MeterID, '') AS MeterID,
       CASE WHEN t.Accumulation IN ('bulk quantity', 'continuous cumulative', 'cumulative', 'summation', 'latching', 'bounded')
            THEN 1 ELSE 0 END AS IsRegister
FROM store_IntervalSeries s
CROSS JOIN store_ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
CROSS JOIN store_IntervalReadingsGrids g ON g.Subject = s.SeriesKey
CROSS JOIN store_IntervalReadingsInstants i ON i.Grid = g.Grid AND likely(i.StartText > g.Since) AND likely(i.StartText < g.Until)
CROSS JOIN store_IntervalReadings r
  ON r.Day = DAY_OF(i.StartDateTime) AND r.SeriesKey = s.SeriesKey AND r.StartDateTime = i.StartDateTime AND r.Length = i.Length
CROSS JOIN store_IntervalRates p ON p.RateKey = r.RateKey
CROSS JOIN store_IntervalQualities q ON q.QualityKey = r.QualityKey;
