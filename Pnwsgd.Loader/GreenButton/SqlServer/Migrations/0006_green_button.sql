-- A lookup holds no NULL, so a rate or a quality that a reading does not state is empty text.
CREATE TABLE pnwsgd_store.IntervalSeries (
    SeriesKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_IntervalSeries PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UsagePointID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ReadingTypeID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_IntervalSeries UNIQUE (UtilityID, UsagePointID, ReadingTypeID));
ALTER TABLE pnwsgd_store.IntervalSeries SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.IntervalRates (
    RateKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_IntervalRates PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    TimeOfUse nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ConsumptionTier nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CriticalPeak nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_IntervalRates UNIQUE (UtilityID, TimeOfUse, ConsumptionTier, CriticalPeak));
ALTER TABLE pnwsgd_store.IntervalRates SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.IntervalQualities (
    QualityKey int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_IntervalQualities PRIMARY KEY,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Quality nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT UQ_IntervalQualities UNIQUE (UtilityID, Quality));
ALTER TABLE pnwsgd_store.IntervalQualities SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.UsagePoints (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UsagePointID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Title nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    Link nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceKind nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceDeliveryPoint nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    TariffProfile nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    CustomerAgreement nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    TimeZoneOffset bigint NULL,
    DSTOffset bigint NULL,
    DSTStartRule nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    DSTEndRule nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_UsagePoints PRIMARY KEY (UtilityID, UsagePointID));
ALTER TABLE pnwsgd_store.UsagePoints SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.UsagePointsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UsagePointID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Title nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    Link nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceKind nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    ServiceDeliveryPoint nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    TariffProfile nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    CustomerAgreement nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    TimeZoneOffset bigint NULL,
    DSTOffset bigint NULL,
    DSTStartRule nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    DSTEndRule nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_UsagePointsHistory PRIMARY KEY (UtilityID, UsagePointID, FileID));
ALTER TABLE pnwsgd_store.UsagePointsHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.ReadingTypes (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ReadingTypeID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Units nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Multiplier bigint NOT NULL,
    Direction nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Kind nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Commodity nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Accumulation nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    DataQualifier nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    IntervalLength bigint NULL,
    DefaultQuality nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Currency nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Phase bigint NULL,
    TimeOfUse bigint NULL,
    ConsumptionTier bigint NULL,
    CriticalPeak bigint NULL,
    TimeAttribute bigint NULL,
    MeasuringPeriod bigint NULL,
    InterharmonicNumerator bigint NULL,
    InterharmonicDenominator bigint NULL,
    ArgumentNumerator bigint NULL,
    ArgumentDenominator bigint NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_ReadingTypes PRIMARY KEY (UtilityID, ReadingTypeID));
ALTER TABLE pnwsgd_store.ReadingTypes SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.ReadingTypesHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ReadingTypeID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Units nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Multiplier bigint NOT NULL,
    Direction nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Kind nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Commodity nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Accumulation nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    DataQualifier nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    IntervalLength bigint NULL,
    DefaultQuality nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Currency nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Phase bigint NULL,
    TimeOfUse bigint NULL,
    ConsumptionTier bigint NULL,
    CriticalPeak bigint NULL,
    TimeAttribute bigint NULL,
    MeasuringPeriod bigint NULL,
    InterharmonicNumerator bigint NULL,
    InterharmonicDenominator bigint NULL,
    ArgumentNumerator bigint NULL,
    ArgumentDenominator bigint NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_ReadingTypesHistory PRIMARY KEY (UtilityID, ReadingTypeID, FileID));
ALTER TABLE pnwsgd_store.ReadingTypesHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.IntervalReadings (
    SeriesKey int NOT NULL REFERENCES pnwsgd_store.IntervalSeries (SeriesKey),
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    RateKey int NOT NULL REFERENCES pnwsgd_store.IntervalRates (RateKey),
    RawValue float NULL,
    Value float NULL,
    Cost float NULL,
    QualityKey int NOT NULL REFERENCES pnwsgd_store.IntervalQualities (QualityKey),
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_IntervalReadings PRIMARY KEY (SeriesKey, StartDateTime, EndDateTime, RateKey)) WITH (DATA_COMPRESSION = PAGE);
ALTER TABLE pnwsgd_store.IntervalReadings SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.IntervalReadingsHistory (
    SeriesKey int NOT NULL REFERENCES pnwsgd_store.IntervalSeries (SeriesKey),
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    RateKey int NOT NULL REFERENCES pnwsgd_store.IntervalRates (RateKey),
    RawValue float NULL,
    Value float NULL,
    Cost float NULL,
    QualityKey int NOT NULL REFERENCES pnwsgd_store.IntervalQualities (QualityKey),
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_IntervalReadingsHistory PRIMARY KEY (SeriesKey, StartDateTime, EndDateTime, RateKey, FileID)) WITH (DATA_COMPRESSION = PAGE);
ALTER TABLE pnwsgd_store.IntervalReadingsHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.UsageSummaries (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UsagePointID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    Occurrence bigint NOT NULL,
    StatusDateTime datetime2(6) NULL,
    Quality nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Currency nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    BillLastPeriod float NULL,
    BillToDate float NULL,
    CostAdditionalLastPeriod float NULL,
    OverallConsumptionLastPeriod float NULL,
    OverallConsumptionLastPeriodUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentBillingPeriodOverallConsumption float NULL,
    CurrentBillingPeriodOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentDayNetConsumption float NULL,
    CurrentDayNetConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentDayOverallConsumption float NULL,
    CurrentDayOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentDayLastYearNetConsumption float NULL,
    CurrentDayLastYearNetConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PreviousDayNetConsumption float NULL,
    PreviousDayNetConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PreviousDayOverallConsumption float NULL,
    PreviousDayOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PreviousDayLastYearOverallConsumption float NULL,
    PreviousDayLastYearOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PeakDemand float NULL,
    PeakDemandUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    RatchetDemand float NULL,
    RatchetDemandUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_UsageSummaries PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence));
ALTER TABLE pnwsgd_store.UsageSummaries SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.UsageSummariesHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UsagePointID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    Occurrence bigint NOT NULL,
    StatusDateTime datetime2(6) NULL,
    Quality nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    Currency nvarchar(200) COLLATE Latin1_General_100_BIN2 NULL,
    BillLastPeriod float NULL,
    BillToDate float NULL,
    CostAdditionalLastPeriod float NULL,
    OverallConsumptionLastPeriod float NULL,
    OverallConsumptionLastPeriodUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentBillingPeriodOverallConsumption float NULL,
    CurrentBillingPeriodOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentDayNetConsumption float NULL,
    CurrentDayNetConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentDayOverallConsumption float NULL,
    CurrentDayOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    CurrentDayLastYearNetConsumption float NULL,
    CurrentDayLastYearNetConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PreviousDayNetConsumption float NULL,
    PreviousDayNetConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PreviousDayOverallConsumption float NULL,
    PreviousDayOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PreviousDayLastYearOverallConsumption float NULL,
    PreviousDayLastYearOverallConsumptionUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    PeakDemand float NULL,
    PeakDemandUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    RatchetDemand float NULL,
    RatchetDemandUnits nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_UsageSummariesHistory PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence, FileID));
ALTER TABLE pnwsgd_store.UsageSummariesHistory SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.PowerQualitySummaries (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UsagePointID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    Occurrence bigint NOT NULL,
    FlickerPlt bigint NULL,
    FlickerPst bigint NULL,
    HarmonicVoltage bigint NULL,
    LongInterruptions bigint NULL,
    ShortInterruptions bigint NULL,
    MainsVoltage bigint NULL,
    PowerFrequency bigint NULL,
    MeasurementProtocol bigint NULL,
    RapidVoltageChanges bigint NULL,
    SupplyVoltageDips bigint NULL,
    SupplyVoltageImbalance bigint NULL,
    SupplyVoltageVariations bigint NULL,
    TempOvervoltage bigint NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_PowerQualitySummaries PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence));
ALTER TABLE pnwsgd_store.PowerQualitySummaries SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pnwsgd_store.PowerQualitySummariesHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UsagePointID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL,
    EndDateTime datetime2(6) NOT NULL,
    Occurrence bigint NOT NULL,
    FlickerPlt bigint NULL,
    FlickerPst bigint NULL,
    HarmonicVoltage bigint NULL,
    LongInterruptions bigint NULL,
    ShortInterruptions bigint NULL,
    MainsVoltage bigint NULL,
    PowerFrequency bigint NULL,
    MeasurementProtocol bigint NULL,
    RapidVoltageChanges bigint NULL,
    SupplyVoltageDips bigint NULL,
    SupplyVoltageImbalance bigint NULL,
    SupplyVoltageVariations bigint NULL,
    TempOvervoltage bigint NULL,
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    CONSTRAINT PK_PowerQualitySummariesHistory PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence, FileID));
ALTER TABLE pnwsgd_store.PowerQualitySummariesHistory SET (LOCK_ESCALATION = DISABLE);
GO

CREATE VIEW pnwsgd.UsagePoints AS
SELECT UtilityID, UsagePointID, Title, Link, ServiceKind, ServiceDeliveryPoint, TariffProfile, CustomerAgreement, TimeZoneOffset,
       DSTOffset, DSTStartRule, DSTEndRule, FileID
FROM pnwsgd_store.UsagePoints;
GO

CREATE VIEW pnwsgd.ReadingTypes AS
SELECT UtilityID, ReadingTypeID, Units, Multiplier, Direction, Kind, Commodity, Accumulation, DataQualifier, IntervalLength,
       DefaultQuality, Currency, Phase, TimeOfUse, ConsumptionTier, CriticalPeak, TimeAttribute, MeasuringPeriod,
       InterharmonicNumerator, InterharmonicDenominator, ArgumentNumerator, ArgumentDenominator, FileID
FROM pnwsgd_store.ReadingTypes;
GO

-- A reading's own rate comes before its type's.
CREATE VIEW pnwsgd.IntervalReadings AS
SELECT s.UtilityID, s.UsagePointID, s.ReadingTypeID, r.StartDateTime, r.EndDateTime, r.RawValue, r.Value, t.Units, t.Direction,
       r.Cost, t.Currency, NULLIF(q.Quality, '') AS Quality,
       COALESCE(CAST(NULLIF(p.TimeOfUse, '') AS bigint), t.TimeOfUse) AS TimeOfUse,
       COALESCE(CAST(NULLIF(p.ConsumptionTier, '') AS bigint), t.ConsumptionTier) AS ConsumptionTier,
       COALESCE(CAST(NULLIF(p.CriticalPeak, '') AS bigint), t.CriticalPeak) AS CriticalPeak, r.FileID
FROM pnwsgd_store.IntervalSeries s
JOIN pnwsgd_store.ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
JOIN pnwsgd_store.IntervalReadings r ON r.SeriesKey = s.SeriesKey
JOIN pnwsgd_store.IntervalRates p ON p.RateKey = r.RateKey
JOIN pnwsgd_store.IntervalQualities q ON q.QualityKey = r.QualityKey;
GO

CREATE VIEW pnwsgd.UsageSummaries AS
SELECT UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence, StatusDateTime, Quality, Currency, BillLastPeriod,
       BillToDate, CostAdditionalLastPeriod, OverallConsumptionLastPeriod, OverallConsumptionLastPeriodUnits,
       CurrentBillingPeriodOverallConsumption, CurrentBillingPeriodOverallConsumptionUnits, CurrentDayNetConsumption,
       CurrentDayNetConsumptionUnits, CurrentDayOverallConsumption, CurrentDayOverallConsumptionUnits,
       CurrentDayLastYearNetConsumption, CurrentDayLastYearNetConsumptionUnits, PreviousDayNetConsumption,
       PreviousDayNetConsumptionUnits, PreviousDayOverallConsumption, PreviousDayOverallConsumptionUnits,
       PreviousDayLastYearOverallConsumption, PreviousDayLastYearOverallConsumptionUnits, PeakDemand, PeakDemandUnits,
       RatchetDemand, RatchetDemandUnits, FileID
FROM pnwsgd_store.UsageSummaries;
GO

CREATE VIEW pnwsgd.PowerQualitySummaries AS
SELECT UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence, FlickerPlt, FlickerPst, HarmonicVoltage, LongInterruptions,
       ShortInterruptions, MainsVoltage, PowerFrequency, MeasurementProtocol, RapidVoltageChanges, SupplyVoltageDips,
       SupplyVoltageImbalance, SupplyVoltageVariations, TempOvervoltage, FileID
FROM pnwsgd_store.PowerQualitySummaries;
