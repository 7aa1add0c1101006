-- A finding with more than one stream is a group, whose streams are in FindingStreams. Amount is its size where its times do not
-- say it. ContinuedAs is the finding that took its place when it closed without being mended.
ALTER TABLE store_Findings ADD Streams INTEGER;
ALTER TABLE store_Findings ADD StreamHours REAL NOT NULL DEFAULT 0;
ALTER TABLE store_Findings ADD Amount REAL;
ALTER TABLE store_Findings ADD AcceptedDateTime INTEGER;
ALTER TABLE store_Findings ADD AcceptedReason TEXT;
ALTER TABLE store_Findings ADD ContinuedAs INTEGER;

UPDATE store_Findings SET StreamHours = (ToDateTime - FromDateTime) / 3600000000.0 WHERE ToDateTime > FromDateTime;
UPDATE store_Findings SET Streams = 1
WHERE (CheckName IN ('held-rows', 'unknown-reference') AND Topic = 'stream')
   OR CheckName IN ('gap', 'silent-stream', 'missed-readings', 'overlap', 'unit-mismatch', 'unit-change', 'duration-mismatch', 'spike',
                    'flat-line', 'outside-service-period');

CREATE TABLE store_FindingStreams (
    FindingID INTEGER NOT NULL,
    Ordinal INTEGER NOT NULL,
    Subject TEXT NOT NULL,
    FromDateTime INTEGER,
    ToDateTime INTEGER,
    Message TEXT NOT NULL,
    Amount REAL,
    PRIMARY KEY (FindingID, Ordinal)) WITHOUT ROWID;

DROP VIEW Findings;
CREATE VIEW Findings AS
SELECT FindingID, CheckName, Severity, UtilityID, Subject, ISO_TIME(FromDateTime) AS FromDateTime, ISO_TIME(ToDateTime) AS ToDateTime, Message,
       (ClosedDateTime IS NULL AND AcceptedDateTime IS NULL) AS IsOpen,
       ISO_TIME(OpenedDateTime) AS OpenedDateTime, ISO_TIME(ClosedDateTime) AS ClosedDateTime,
       Streams, StreamHours,
       AcceptedDateTime IS NOT NULL AS IsAccepted, ISO_TIME(AcceptedDateTime) AS AcceptedDateTime, AcceptedReason, ContinuedAs
FROM store_Findings;

CREATE VIEW FindingStreams AS
SELECT f.FindingID, f.CheckName, f.UtilityID, s.Subject AS DataStreamID,
       ISO_TIME(s.FromDateTime) AS FromDateTime, ISO_TIME(s.ToDateTime) AS ToDateTime, s.Message,
       (f.ClosedDateTime IS NULL AND f.AcceptedDateTime IS NULL) AS IsOpen
FROM store_Findings f
JOIN store_FindingStreams s ON s.FindingID = f.FindingID
UNION ALL
SELECT FindingID, CheckName, UtilityID, Subject, ISO_TIME(FromDateTime), ISO_TIME(ToDateTime), Message,
       (ClosedDateTime IS NULL AND AcceptedDateTime IS NULL)
FROM store_Findings
WHERE Streams = 1;
