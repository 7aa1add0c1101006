-- Every act that has changed the ledger, numbered without a gap in the order of their commits. Line is the act as
-- journal/ has it. Token tells it from another installation's act of the same number.
CREATE TABLE store_Acts (
    ActID INTEGER PRIMARY KEY,
    Token TEXT NOT NULL,
    FileID INTEGER NOT NULL,
    Line TEXT NOT NULL);
CREATE INDEX store_Acts_File ON store_Acts (FileID);

CREATE INDEX store_Ledger_UploadName ON store_Ledger (UploadName);
