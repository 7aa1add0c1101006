-- Analysts read the views. The tables named store_ are private, and may change with any migration.
-- Times are microseconds since 0001-01-01T00:00:00Z.

CREATE TABLE store_Migrations (
    Name TEXT NOT NULL,
    PRIMARY KEY (Name)) WITHOUT ROWID;

-- FileID counts up in order of arrival, which breaks ties of precedence.
CREATE TABLE store_Ledger (
    FileID INTEGER PRIMARY KEY,
    UploadID TEXT NOT NULL,
    Entry INTEGER NOT NULL,
    Source TEXT NOT NULL,
    UploadName TEXT NOT NULL,
    FileName TEXT NOT NULL,
    NameKey TEXT NOT NULL,
    ReceivedDateTime INTEGER NOT NULL,
    ArchivePath TEXT NOT NULL,
    ArchiveSha256 TEXT NOT NULL,
    Sha256 TEXT,
    Bytes INTEGER,
    Outcome TEXT NOT NULL,
    OutcomeDateTime INTEGER NOT NULL,
    UtilityID TEXT,
    TransactionType TEXT,
    MessageCreationDateTime INTEGER,
    DuplicateOf INTEGER,
    RowsRead INTEGER NOT NULL,
    RowsRepeated INTEGER NOT NULL,
    RowsSuperseded INTEGER NOT NULL,
    RowsHeld INTEGER NOT NULL,
    Diagnostics TEXT NOT NULL,
    Envelope TEXT,
    ReceiptDue INTEGER NOT NULL,
    IsReconciled INTEGER NOT NULL);
CREATE UNIQUE INDEX store_Ledger_Upload ON store_Ledger (UploadID, Entry);
CREATE INDEX store_Ledger_Content ON store_Ledger (UtilityID, Sha256);
CREATE INDEX store_Ledger_Name ON store_Ledger (UtilityID, NameKey);
CREATE INDEX store_Ledger_ReceiptDue ON store_Ledger (Source) WHERE ReceiptDue = 1;
CREATE INDEX store_Ledger_Unreconciled ON store_Ledger (FileID) WHERE IsReconciled = 0;

CREATE TABLE store_FileDays (
    FileID INTEGER NOT NULL,
    Day INTEGER NOT NULL,
    PRIMARY KEY (FileID, Day)) WITHOUT ROWID;

CREATE TABLE store_Uploads (
    UploadID TEXT NOT NULL,
    Source TEXT NOT NULL,
    Name TEXT NOT NULL,
    Bytes INTEGER NOT NULL,
    ModifiedDateTime INTEGER NOT NULL,
    Sha256 TEXT NOT NULL,
    ReceivedDateTime INTEGER NOT NULL,
    Attempts INTEGER NOT NULL,
    IsFinished INTEGER NOT NULL,
    IsInInbox INTEGER NOT NULL,
    ProcessedName TEXT,
    GrownBytes INTEGER,
    PRIMARY KEY (UploadID)) WITHOUT ROWID;
CREATE INDEX store_Uploads_InInbox ON store_Uploads (Source, Name) WHERE IsInInbox = 1;

CREATE TABLE store_Polls (
    Source TEXT NOT NULL,
    LastGoodPoll INTEGER,
    Fault TEXT,
    PRIMARY KEY (Source)) WITHOUT ROWID;
