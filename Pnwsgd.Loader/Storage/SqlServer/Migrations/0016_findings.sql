-- A finding with more than one stream is a group, whose streams are in FindingStreams. Amount is its size where its times do not
-- say it. ContinuedAs is the finding that took its place when it closed without being mended.
ALTER TABLE pnwsgd_store.Findings ADD Streams int NULL;
ALTER TABLE pnwsgd_store.Findings ADD StreamHours float NOT NULL DEFAULT 0;
ALTER TABLE pnwsgd_store.Findings ADD Amount float NULL;
ALTER TABLE pnwsgd_store.Findings ADD AcceptedDateTime datetime2(6) NULL;
ALTER TABLE pnwsgd_store.Findings ADD AcceptedReason nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL;
ALTER TABLE pnwsgd_store.Findings ADD ContinuedAs bigint NULL;

CREATE TABLE pnwsgd_store.FindingStreams (
    FindingID bigint NOT NULL,
    Ordinal int NOT NULL,
    Subject nvarchar(400) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FromDateTime datetime2(6) NULL,
    ToDateTime datetime2(6) NULL,
    Message nvarchar(4000) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Amount float NULL,
    CONSTRAINT PK_FindingStreams PRIMARY KEY (FindingID, Ordinal));

DROP VIEW pnwsgd.Findings;
GO

UPDATE pnwsgd_store.Findings SET StreamHours = CAST(DATEDIFF_BIG(second, FromDateTime, ToDateTime) AS float) / 3600
WHERE ToDateTime > FromDateTime;
UPDATE pnwsgd_store.Findings SET Streams = 1
WHERE (CheckName IN ('held-rows', 'unknown-reference') AND Topic = 'stream')
   OR CheckName IN ('gap', 'silent-stream', 'missed-readings', 'overlap', 'unit-mismatch', 'unit-change', 'duration-mismatch', 'spike',
                    'flat-line', 'outside-service-period');
GO

CREATE VIEW pnwsgd.Findings AS
SELECT FindingID, CheckName, Severity, UtilityID, Subject, FromDateTime, ToDateTime, Message,
       CAST(CASE WHEN ClosedDateTime IS NULL AND AcceptedDateTime IS NULL THEN 1 ELSE 0 END AS bit) AS IsOpen,
       OpenedDateTime, ClosedDateTime, Streams, StreamHours,
       CAST(CASE WHEN AcceptedDateTime IS NULL THEN 0 ELSE 1 END AS bit) AS IsAccepted, AcceptedDateTime, AcceptedReason, ContinuedAs
FROM pnwsgd_store.Findings;
GO

CREATE VIEW pnwsgd.FindingStreams AS
SELECT f.FindingID, f.CheckName, f.UtilityID, s.Subject AS DataStreamID, s.FromDateTime, s.ToDateTime, s.Message,
       CAST(CASE WHEN f.ClosedDateTime IS NULL AND f.AcceptedDateTime IS NULL THEN 1 ELSE 0 END AS bit) AS IsOpen
FROM pnwsgd_store.Findings f
JOIN pnwsgd_store.FindingStreams s ON s.FindingID = f.FindingID
UNION ALL
SELECT FindingID, CheckName, UtilityID, Subject, FromDateTime, ToDateTime, Message,
       CAST(CASE WHEN ClosedDateTime IS NULL AND AcceptedDateTime IS NULL THEN 1 ELSE 0 END AS bit)
FROM pnwsgd_store.Findings
WHERE Streams = 1;
