-- The runs that covered all new files. AuditedThrough is where the rolling audit of older files has got to.
CREATE TABLE store_Reconciliations (
    StartedDateTime INTEGER NOT NULL,
    AuditedThrough INTEGER NOT NULL,
    PRIMARY KEY (StartedDateTime)) WITHOUT ROWID;

-- Fingerprint is a hash of what a stream's checks depend on besides its readings; when it changes, the whole stream is
-- checked again. UsualInterval is the length, in ticks, of the readings that it last had a long unbroken run of.
CREATE TABLE store_StreamProfiles (
    StreamKey INTEGER NOT NULL,
    Fingerprint INTEGER NOT NULL,
    UsualInterval INTEGER NOT NULL,
    PRIMARY KEY (StreamKey));

-- What the report's heat map is drawn from.
CREATE TABLE store_DayCounts (
    UtilityID TEXT NOT NULL,
    Day INTEGER NOT NULL,
    Streams INTEGER NOT NULL,
    Readings INTEGER NOT NULL,
    PRIMARY KEY (UtilityID, Day)) WITHOUT ROWID;

CREATE TABLE store_Findings (
    FindingID INTEGER NOT NULL,
    CheckName TEXT NOT NULL,
    Severity TEXT NOT NULL,
    UtilityID TEXT,
    Subject TEXT NOT NULL,
    Topic TEXT NOT NULL,
    FromDateTime INTEGER,
    ToDateTime INTEGER,
    Message TEXT NOT NULL,
    OpenedDateTime INTEGER NOT NULL,
    ClosedDateTime INTEGER,
    PRIMARY KEY (FindingID));
CREATE INDEX store_Findings_Open ON store_Findings (UtilityID) WHERE ClosedDateTime IS NULL;

CREATE VIEW Findings AS
SELECT FindingID, CheckName, Severity, UtilityID, Subject, ISO_TIME(FromDateTime) AS FromDateTime, ISO_TIME(ToDateTime) AS ToDateTime, Message,
       ClosedDateTime IS NULL AS IsOpen,
       ISO_TIME(OpenedDateTime) AS OpenedDateTime, ISO_TIME(ClosedDateTime) AS ClosedDateTime
FROM store_Findings;
