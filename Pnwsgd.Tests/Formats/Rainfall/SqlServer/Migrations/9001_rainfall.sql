CREATE TABLE pnwsgd_store.RainReadings (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL, GaugeID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL, Millimetres float NULL, FileID int NOT NULL,
    PRIMARY KEY (UtilityID, GaugeID, StartDateTime));

CREATE TABLE pnwsgd_store.RainReadingsHistory (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL, GaugeID nvarchar(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
    StartDateTime datetime2(6) NOT NULL, Millimetres float NULL, FileID int NOT NULL,
    PRIMARY KEY (UtilityID, GaugeID, StartDateTime, FileID));
GO
CREATE VIEW pnwsgd.Rainfall AS
SELECT UtilityID, GaugeID, StartDateTime, Millimetres, FileID FROM pnwsgd_store.RainReadings;
