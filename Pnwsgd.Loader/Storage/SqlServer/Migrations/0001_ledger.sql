-- Analysts read the views in pnwsgd. The tables in pnwsgd_store are private, and may change with any migration.
-- One owner for both lets the views read the tables for those who cannot.
CREATE SCHEMA pnwsgd AUTHORIZATION dbo;
GO
CREATE SCHEMA pnwsgd_store AUTHORIZATION dbo;
GO

CREATE TABLE pnwsgd_store.Migrations (
    Name nvarchar(100) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT PK_Migrations PRIMARY KEY (Name));

-- FileID counts up in order of arrival, which breaks ties of precedence.
CREATE TABLE pnwsgd_store.Ledger (
    FileID int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_Ledger PRIMARY KEY,
    UploadID nvarchar(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Entry int NOT NULL,
    Source nvarchar(100) COLLATE Latin1_General_100_BIN2 NOT NULL,
    UploadName nvarchar(400) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileName nvarchar(400) COLLATE Latin1_General_100_BIN2 NOT NULL,
    NameKey nvarchar(400) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ReceivedDateTime datetime2(6) NOT NULL,
    ArchivePath nvarchar(1000) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ArchiveSha256 nvarchar(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Sha256 nvarchar(64) COLLATE Latin1_General_100_BIN2 NULL,
    Bytes bigint NULL,
    Outcome nvarchar(20) COLLATE Latin1_General_100_BIN2 NOT NULL,
    OutcomeDateTime datetime2(6) NOT NULL,
    UtilityID nvarchar(40) COLLATE Latin1_General_100_BIN2 NULL,
    TransactionType nvarchar(100) COLLATE Latin1_General_100_BIN2 NULL,
    MessageCreationDateTime datetime2(6) NULL,
    DuplicateOf int NULL,
    RowsRead bigint NOT NULL,
    RowsRepeated bigint NOT NULL,
    RowsSuperseded bigint NOT NULL,
    RowsHeld bigint NOT NULL,
    Diagnostics nvarchar(max) NOT NULL,
    Envelope nvarchar(max) NULL,
    ReceiptDue bit NOT NULL,
    IsReconciled bit NOT NULL);
CREATE UNIQUE INDEX IX_Ledger_Upload ON pnwsgd_store.Ledger (UploadID, Entry);
CREATE INDEX IX_Ledger_Content ON pnwsgd_store.Ledger (UtilityID, Sha256);
CREATE INDEX IX_Ledger_Name ON pnwsgd_store.Ledger (UtilityID, NameKey);
CREATE INDEX IX_Ledger_ReceiptDue ON pnwsgd_store.Ledger (Source) WHERE ReceiptDue = 1;
CREATE INDEX IX_Ledger_Unreconciled ON pnwsgd_store.Ledger (FileID) WHERE IsReconciled = 0;

CREATE TABLE pnwsgd_store.FileDays (
    FileID int NOT NULL REFERENCES pnwsgd_store.Ledger (FileID),
    Day datetime2(6) NOT NULL,
    CONSTRAINT PK_FileDays PRIMARY KEY (FileID, Day));

CREATE TABLE pnwsgd_store.Uploads (
    UploadID nvarchar(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Source nvarchar(100) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Name nvarchar(400) COLLATE Latin1_General_100_BIN2 NOT NULL,
    Bytes bigint NOT NULL,
    ModifiedDateTime datetime2(6) NOT NULL,
    Sha256 nvarchar(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
    ReceivedDateTime datetime2(6) NOT NULL,
    Attempts int NOT NULL,
    IsFinished bit NOT NULL,
    IsInInbox bit NOT NULL,
    ProcessedName nvarchar(400) COLLATE Latin1_General_100_BIN2 NULL,
    GrownBytes bigint NULL,
    CONSTRAINT PK_Uploads PRIMARY KEY (UploadID));
CREATE INDEX IX_Uploads_InInbox ON pnwsgd_store.Uploads (Source) WHERE IsInInbox = 1;

CREATE TABLE pnwsgd_store.Polls (
    Source nvarchar(100) COLLATE Latin1_General_100_BIN2 NOT NULL,
    LastGoodPoll datetime2(6) NULL,
    Fault nvarchar(4000) COLLATE Latin1_General_100_BIN2 NULL,
    CONSTRAINT PK_Polls PRIMARY KEY (Source));
