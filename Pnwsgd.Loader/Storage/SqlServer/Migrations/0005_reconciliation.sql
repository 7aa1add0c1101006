-- The runs that covered all new files. AuditedThrough is where the rolling audit of older files has got to.
CREATE TABLE pnwsgd_store.Reconciliations (
    StartedDateTime datetime2(6) NOT NULL,
    AuditedThrough int NOT NULL,
    CONSTRAINT PK_Reconciliations PRIMARY KEY (StartedDateTime));

-- Fingerprint is a hash of what a stream's checks depend on besides its readings; when it changes, the whole stream is
-- checked again. UsualInterval is the length, in ticks, of the readings that it last had a long unbroken run of.
CREATE TABLE pnwsgd_store.StreamProfiles (
    StreamKey int NOT NULL,
    Fingerprint bigint NOT NULL,
    UsualInterval bigint NOT NULL,
    CONSTRAINT PK_StreamProfiles PRIMARY KEY (StreamKey));

-- What the report's heat map is drawn from.
CREATE TABLE pnwsgd_store.DayCounts (
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Day datetime2(6) NOT NULL,
    Streams int NOT NULL,
    Readings bigint NOT NULL,
    CONSTRAINT PK_DayCounts PRIMARY KEY (UtilityID, Day));

CREATE TABLE pnwsgd_store.Findings (
    FindingID bigint NOT NULL,
    CheckName nvarchar(100) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Severity nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    Subject nvarchar(400) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Topic nvarchar(400) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FromDateTime datetime2(6) NULL,
    ToDateTime datetime2(6) NULL,
    Message nvarchar(4000) COLLATE Latin1_General_100_BIN2 NOT NULL,
    OpenedDateTime datetime2(6) NOT NULL,
    ClosedDateTime datetime2(6) NULL,
    CONSTRAINT PK_Findings PRIMARY KEY (FindingID));
CREATE INDEX IX_Findings_Open ON pnwsgd_store.Findings (UtilityID) WHERE ClosedDateTime IS NULL;
GO

CREATE VIEW pnwsgd.Findings AS
SELECT FindingID, CheckName, Severity, UtilityID, Subject, FromDateTime, ToDateTime, Message,
       CAST(CASE WHEN ClosedDateTime IS NULL THEN 1 ELSE 0 END AS bit) AS IsOpen,
       OpenedDateTime, ClosedDateTime
FROM pnwsgd_store.Findings;
