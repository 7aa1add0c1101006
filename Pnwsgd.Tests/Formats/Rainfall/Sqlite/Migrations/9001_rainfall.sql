CREATE TABLE store_RainReadings (
    UtilityID TEXT NOT NULL, GaugeID TEXT NOT NULL, StartDateTime INTEGER NOT NULL, Millimetres REAL, FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, GaugeID, StartDateTime)) WITHOUT ROWID;

CREATE TABLE store_RainReadingsHistory (
    UtilityID TEXT NOT NULL, GaugeID TEXT NOT NULL, StartDateTime INTEGER NOT NULL, Millimetres REAL, FileID INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, GaugeID, StartDateTime, FileID)) WITHOUT ROWID;

CREATE VIEW Rainfall AS
SELECT UtilityID, GaugeID, ISO_TIME(StartDateTime) AS StartDateTime, Millimetres, FileID FROM store_RainReadings;
