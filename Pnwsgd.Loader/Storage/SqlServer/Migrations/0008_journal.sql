-- Every act that has changed the ledger, numbered without a gap in the order of their commits. Line is the act as
-- journal/ has it. Token tells it from another installation's act of the same number.
CREATE TABLE pnwsgd_store.Acts (
    ActID bigint NOT NULL,
    Token nvarchar(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
    FileID int NOT NULL,
    Line nvarchar(max) NOT NULL,
    CONSTRAINT PK_Acts PRIMARY KEY (ActID));
CREATE INDEX IX_Acts_File ON pnwsgd_store.Acts (FileID);

CREATE INDEX IX_Ledger_UploadName ON pnwsgd_store.Ledger (UploadName);
