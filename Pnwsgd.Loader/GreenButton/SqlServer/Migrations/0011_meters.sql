-- A reading's meter is kept with its rate. Readings from before this have none, which is empty text.
ALTER TABLE pnwsgd_store.IntervalRates ADD MeterID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL DEFAULT '';
ALTER TABLE pnwsgd_store.IntervalRates DROP CONSTRAINT UQ_IntervalRates;
GO

CREATE UNIQUE INDEX UQ_IntervalRatesByMeter ON pnwsgd_store.IntervalRates (UtilityID, TimeOfUse, ConsumptionTier, CriticalPeak, MeterID);

-- The Atom id that went into UsagePointID, which shows whether two usage points differ only in title.
ALTER TABLE pnwsgd_store.UsagePoints ADD EntryID nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL;
ALTER TABLE pnwsgd_store.UsagePointsHistory ADD EntryID nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL;

-- The next reconciliation judges every feed's days by the rules for meters.
UPDATE pnwsgd_store.Ledger SET IsReconciled = 0 WHERE TransactionType = 'GreenButton';

DROP VIEW pnwsgd.IntervalReadings;
GO

-- A reading's own rate comes before its type's.
CREATE VIEW pnwsgd.IntervalReadings AS
SELECT s.UtilityID, s.UsagePointID, s.ReadingTypeID, r.StartDateTime, r.EndDateTime, r.RawValue, r.Value, t.Units, t.Direction,
       r.Cost, t.Currency, NULLIF(q.Quality, '') AS Quality,
       COALESCE(CAST(NULLIF(p.TimeOfUse, '') AS bigint), t.TimeOfUse) AS TimeOfUse,
       COALESCE(CAST(NULLIF(p.ConsumptionTier, '') AS bigint), t.ConsumptionTier) AS ConsumptionTier,
       COALESCE(CAST(NULLIF(p.CriticalPeak, '') AS bigint), t.CriticalPeak) AS CriticalPeak, r.FileID,
       NULLIF(p.MeterID, '') AS MeterID
FROM pnwsgd_store.IntervalSeries s
JOIN pnwsgd_store.ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
JOIN pnwsgd_store.IntervalReadings r ON r.SeriesKey = s.SeriesKey
JOIN pnwsgd_store.IntervalRates p ON p.RateKey = r.RateKey
JOIN pnwsgd_store.IntervalQualities q ON q.QualityKey = r.QualityKey;
