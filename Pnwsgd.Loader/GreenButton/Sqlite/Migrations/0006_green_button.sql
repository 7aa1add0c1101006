-- A lookup holds no NULL, so a rate or a quality that a reading does not state is empty text.
CREATE TABLE store_IntervalSeries (
    SeriesKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    UsagePointID TEXT NOT NULL,
    ReadingTypeID TEXT NOT NULL,
    UNIQUE (UtilityID, UsagePointID, ReadingTypeID));

CREATE TABLE store_IntervalRates (
    RateKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    TimeOfUse TEXT NOT NULL,
    ConsumptionTier TEXT NOT NULL,
    CriticalPeak TEXT NOT NULL,
    UNIQUE (UtilityID, TimeOfUse, ConsumptionTier, CriticalPeak));

CREATE TABLE store_IntervalQualities (
    QualityKey INTEGER PRIMARY KEY,
    UtilityID TEXT NOT NULL,
    Quality TEXT NOT NULL,
    UNIQUE (UtilityID, Quality));

CREATE TABLE store_UsagePoints (
    UtilityID TEXT NOT NULL,
    UsagePointID TEXT NOT NULL,
    Title TEXT,
    Link TEXT,
    ServiceKind TEXT,
    ServiceDeliveryPoint TEXT,
    TariffProfile TEXT,
    CustomerAgreement TEXT,
    TimeZoneOffset INTEGER,
    DSTOffset INTEGER,
    DSTStartRule TEXT,
    DSTEndRule TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, UsagePointID)) WITHOUT ROWID;

CREATE TABLE store_UsagePointsHistory (
    UtilityID TEXT NOT NULL,
    UsagePointID TEXT NOT NULL,
    Title TEXT,
    Link TEXT,
    ServiceKind TEXT,
    ServiceDeliveryPoint TEXT,
    TariffProfile TEXT,
    CustomerAgreement TEXT,
    TimeZoneOffset INTEGER,
    DSTOffset INTEGER,
    DSTStartRule TEXT,
    DSTEndRule TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, UsagePointID, FileID)) WITHOUT ROWID;

CREATE TABLE store_ReadingTypes (
    UtilityID TEXT NOT NULL,
    ReadingTypeID TEXT NOT NULL,
    Units TEXT,
    Multiplier INTEGER NOT NULL,
    Direction TEXT,
    Kind TEXT,
    Commodity TEXT,
    Accumulation TEXT,
    DataQualifier TEXT,
    IntervalLength INTEGER,
    DefaultQuality TEXT,
    Currency TEXT,
    Phase INTEGER,
    TimeOfUse INTEGER,
    ConsumptionTier INTEGER,
    CriticalPeak INTEGER,
    TimeAttribute INTEGER,
    MeasuringPeriod INTEGER,
    InterharmonicNumerator INTEGER,
    InterharmonicDenominator INTEGER,
    ArgumentNumerator INTEGER,
    ArgumentDenominator INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, ReadingTypeID)) WITHOUT ROWID;

CREATE TABLE store_ReadingTypesHistory (
    UtilityID TEXT NOT NULL,
    ReadingTypeID TEXT NOT NULL,
    Units TEXT,
    Multiplier INTEGER NOT NULL,
    Direction TEXT,
    Kind TEXT,
    Commodity TEXT,
    Accumulation TEXT,
    DataQualifier TEXT,
    IntervalLength INTEGER,
    DefaultQuality TEXT,
    Currency TEXT,
    Phase INTEGER,
    TimeOfUse INTEGER,
    ConsumptionTier INTEGER,
    CriticalPeak INTEGER,
    TimeAttribute INTEGER,
    MeasuringPeriod INTEGER,
    InterharmonicNumerator INTEGER,
    InterharmonicDenominator INTEGER,
    ArgumentNumerator INTEGER,
    ArgumentDenominator INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, ReadingTypeID, FileID)) WITHOUT ROWID;

CREATE TABLE store_IntervalReadings (
    SeriesKey INTEGER NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    RateKey INTEGER NOT NULL,
    RawValue NUMERIC,
    Value REAL,
    Cost REAL,
    QualityKey INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (SeriesKey, StartDateTime, EndDateTime, RateKey)) WITHOUT ROWID;

CREATE TABLE store_IntervalReadingsHistory (
    SeriesKey INTEGER NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    RateKey INTEGER NOT NULL,
    RawValue NUMERIC,
    Value REAL,
    Cost REAL,
    QualityKey INTEGER NOT NULL,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (SeriesKey, StartDateTime, EndDateTime, RateKey, FileID)) WITHOUT ROWID;

CREATE TABLE store_UsageSummaries (
    UtilityID TEXT NOT NULL,
    UsagePointID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    Occurrence INTEGER NOT NULL,
    StatusDateTime INTEGER,
    Quality TEXT,
    Currency TEXT,
    BillLastPeriod REAL,
    BillToDate REAL,
    CostAdditionalLastPeriod REAL,
    OverallConsumptionLastPeriod REAL,
    OverallConsumptionLastPeriodUnits TEXT,
    CurrentBillingPeriodOverallConsumption REAL,
    CurrentBillingPeriodOverallConsumptionUnits TEXT,
    CurrentDayNetConsumption REAL,
    CurrentDayNetConsumptionUnits TEXT,
    CurrentDayOverallConsumption REAL,
    CurrentDayOverallConsumptionUnits TEXT,
    CurrentDayLastYearNetConsumption REAL,
    CurrentDayLastYearNetConsumptionUnits TEXT,
    PreviousDayNetConsumption REAL,
    PreviousDayNetConsumptionUnits TEXT,
    PreviousDayOverallConsumption REAL,
    PreviousDayOverallConsumptionUnits TEXT,
    PreviousDayLastYearOverallConsumption REAL,
    PreviousDayLastYearOverallConsumptionUnits TEXT,
    PeakDemand REAL,
    PeakDemandUnits TEXT,
    RatchetDemand REAL,
    RatchetDemandUnits TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence)) WITHOUT ROWID;

CREATE TABLE store_UsageSummariesHistory (
    UtilityID TEXT NOT NULL,
    UsagePointID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    Occurrence INTEGER NOT NULL,
    StatusDateTime INTEGER,
    Quality TEXT,
    Currency TEXT,
    BillLastPeriod REAL,
    BillToDate REAL,
    CostAdditionalLastPeriod REAL,
    OverallConsumptionLastPeriod REAL,
    OverallConsumptionLastPeriodUnits TEXT,
    CurrentBillingPeriodOverallConsumption REAL,
    CurrentBillingPeriodOverallConsumptionUnits TEXT,
    CurrentDayNetConsumption REAL,
    CurrentDayNetConsumptionUnits TEXT,
    CurrentDayOverallConsumption REAL,
    CurrentDayOverallConsumptionUnits TEXT,
    CurrentDayLastYearNetConsumption REAL,
    CurrentDayLastYearNetConsumptionUnits TEXT,
    PreviousDayNetConsumption REAL,
    PreviousDayNetConsumptionUnits TEXT,
    PreviousDayOverallConsumption REAL,
    PreviousDayOverallConsumptionUnits TEXT,
    PreviousDayLastYearOverallConsumption REAL,
    PreviousDayLastYearOverallConsumptionUnits TEXT,
    PeakDemand REAL,
    PeakDemandUnits TEXT,
    RatchetDemand REAL,
    RatchetDemandUnits TEXT,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence, FileID)) WITHOUT ROWID;

CREATE TABLE store_PowerQualitySummaries (
    UtilityID TEXT NOT NULL,
    UsagePointID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    Occurrence INTEGER NOT NULL,
    FlickerPlt INTEGER,
    FlickerPst INTEGER,
    HarmonicVoltage INTEGER,
    LongInterruptions INTEGER,
    ShortInterruptions INTEGER,
    MainsVoltage INTEGER,
    PowerFrequency INTEGER,
    MeasurementProtocol INTEGER,
    RapidVoltageChanges INTEGER,
    SupplyVoltageDips INTEGER,
    SupplyVoltageImbalance INTEGER,
    SupplyVoltageVariations INTEGER,
    TempOvervoltage INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence)) WITHOUT ROWID;

CREATE TABLE store_PowerQualitySummariesHistory (
    UtilityID TEXT NOT NULL,
    UsagePointID TEXT NOT NULL,
    StartDateTime INTEGER NOT NULL,
    EndDateTime INTEGER NOT NULL,
    Occurrence INTEGER NOT NULL,
    FlickerPlt INTEGER,
    FlickerPst INTEGER,
    HarmonicVoltage INTEGER,
    LongInterruptions INTEGER,
    ShortInterruptions INTEGER,
    MainsVoltage INTEGER,
    PowerFrequency INTEGER,
    MeasurementProtocol INTEGER,
    RapidVoltageChanges INTEGER,
    SupplyVoltageDips INTEGER,
    SupplyVoltageImbalance INTEGER,
    SupplyVoltageVariations INTEGER,
    TempOvervoltage INTEGER,
    FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, UsagePointID, StartDateTime, EndDateTime, Occurrence, FileID)) WITHOUT ROWID;

CREATE VIEW UsagePoints AS
SELECT UtilityID, UsagePointID, Title, Link, ServiceKind, ServiceDeliveryPoint, TariffProfile, CustomerAgreement, TimeZoneOffset,
       DSTOffset, DSTStartRule, DSTEndRule, FileID
FROM store_UsagePoints;

CREATE VIEW ReadingTypes AS
SELECT UtilityID, ReadingTypeID, Units, Multiplier, Direction, Kind, Commodity, Accumulation, DataQualifier, IntervalLength,
       DefaultQuality, Currency, Phase, TimeOfUse, ConsumptionTier, CriticalPeak, TimeAttribute, MeasuringPeriod,
       InterharmonicNumerator, InterharmonicDenominator, ArgumentNumerator, ArgumentDenominator, FileID
FROM store_ReadingTypes;

-- A reading's own rate comes before its type's.
CREATE VIEW IntervalReadings AS
SELECT s.UtilityID, s.UsagePointID, s.ReadingTypeID, ISO_TIME(r.StartDateTime) AS StartDateTime,
       ISO_TIME(r.EndDateTime) AS EndDateTime, r.RawValue, r.Value, t.Units, t.Direction, r.Cost, t.Currency,
       NULLIF(q.Quality, '') AS Quality, COALESCE(CAST(NULLIF(p.TimeOfUse, '') AS bigint), t.TimeOfUse) AS TimeOfUse,
       COALESCE(CAST(NULLIF(p.ConsumptionTier, '') AS bigint), t.ConsumptionTier) AS ConsumptionTier,
       COALESCE(CAST(NULLIF(p.CriticalPeak, '') AS bigint), t.CriticalPeak) AS CriticalPeak, r.FileID
FROM store_IntervalSeries s
CROSS JOIN store_ReadingTypes t ON t.UtilityID = s.UtilityID AND t.ReadingTypeID = s.ReadingTypeID
CROSS JOIN store_IntervalReadings r ON r.SeriesKey = s.SeriesKey
CROSS JOIN store_IntervalRates p ON p.RateKey = r.RateKey
CROSS JOIN store_IntervalQualities q ON q.QualityKey = r.QualityKey;

CREATE VIEW UsageSummaries AS
SELECT UtilityID, UsagePointID, ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, Occurrence,
       ISO_TIME(StatusDateTime) AS StatusDateTime, Quality, Currency, BillLastPeriod, BillToDate, CostAdditionalLastPeriod,
       OverallConsumptionLastPeriod, OverallConsumptionLastPeriodUnits, CurrentBillingPeriodOverallConsumption,
       CurrentBillingPeriodOverallConsumptionUnits, CurrentDayNetConsumption, CurrentDayNetConsumptionUnits,
       CurrentDayOverallConsumption, CurrentDayOverallConsumptionUnits, CurrentDayLastYearNetConsumption,
       CurrentDayLastYearNetConsumptionUnits, PreviousDayNetConsumption, PreviousDayNetConsumptionUnits,
       PreviousDayOverallConsumption, PreviousDayOverallConsumptionUnits, PreviousDayLastYearOverallConsumption,
       PreviousDayLastYearOverallConsumptionUnits, PeakDemand, PeakDemandUnits, RatchetDemand, RatchetDemandUnits, FileID
FROM store_UsageSummaries;

CREATE VIEW PowerQualitySummaries AS
SELECT UtilityID, UsagePointID, ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, Occurrence,
       FlickerPlt, FlickerPst, HarmonicVoltage, LongInterruptions, ShortInterruptions, MainsVoltage, PowerFrequency,
       MeasurementProtocol, RapidVoltageChanges, SupplyVoltageDips, SupplyVoltageImbalance, SupplyVoltageVariations,
       TempOvervoltage, FileID
FROM store_PowerQualitySummaries;
