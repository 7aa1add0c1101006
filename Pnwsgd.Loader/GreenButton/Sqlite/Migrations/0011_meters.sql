-- A reading's meter is kept with its rate. Readings from before this have none, which is empty text.
DROP VIEW IntervalReadings;

CREATE TABLE store_IntervalRatesByMeter (
    RateKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    TimeOfUse TEXT NOT NULL,
    ConsumptionTier TEXT NOT NULL,
    CriticalPeak TEXT NOT NULL,
    MeterID TEXT NOT NULL,
    UNIQUE (UtilityID, TimeOfUse, ConsumptionTier, CriticalPeak, MeterID));
INSERT INTO store_IntervalRatesByMeter SELECT RateKey, UtilityID, TimeOfUse, ConsumptionTier, CriticalPeak, '' FROM store_IntervalRates;
DROP TABLE store_IntervalRates;
ALTER TABLE store_IntervalRatesByMeter RENAME TO store_IntervalRates;

-- The Atom id that went into UsagePointID, which shows whether two usage points differ only in title.
ALTER TABLE store_UsagePoints ADD COLUMN EntryID TEXT;
ALTER TABLE store_UsagePointsHistory ADD COLUMN EntryID TEXT;
CREATE INDEX store_UsagePoints_Link ON store_UsagePoints (UtilityID, Link);

-- The next reconciliation judges every feed's days by the rules for meters.
UPDATE store_Ledger SET IsReconciled = 0 WHERE TransactionType = 'GreenButton';

-- A reading's own rate comes before its type's.
CREATE VIEW IntervalReadings AS
SELECT s.UtilityID, s.UsagePointID, s.ReadingTypeID, ISO_TIME(r.StartDateTime) AS StartDateTime,
       ISO_TIME(r.EndDateTime) AS EndDateTime, r.RawValue, r.Value, t.Units, t.Direction, r.Cost, t.Currency,
       NULLIF(q.Quality, '') AS Quality, COALESCE(CAST(NULLIF(p.TimeOfUse, '') AS bigint), t.TimeOfUse) AS TimeOfUse,
       COALESCE(CAST(NULLIF(p.ConsumptionTier, '') AS bigint), t.ConsumptionTier) AS ConsumptionTier,
       COALESCE(CAST(NULLIF(p.CriticalPeak, '') AS bigint), t.CriticalPeak) AS CriticalPeak, r.FileID,
       NULLIF(p.MeterID, '') AS MeterID
FROM store_IntervalSeries s
CROSS JOIN store_ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
CROSS JOIN store_IntervalReadings r ON r.SeriesKey = s.SeriesKey
CROSS JOIN store_IntervalRates p ON p.RateKey = r.RateKey
CROSS JOIN store_IntervalQualities q ON q.QualityKey = r.QualityKey;
