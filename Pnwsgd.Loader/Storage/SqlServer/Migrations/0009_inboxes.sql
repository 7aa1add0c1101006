-- ListedBytes is the size that the inbox shows, where that is not the true one. ChecksumStamp stands for the checksums
-- that the upload was held against. RereadDateTime is when the file is next read to see whether it was replaced.
ALTER TABLE pnwsgd_store.Uploads ADD ListedBytes bigint NULL;
ALTER TABLE pnwsgd_store.Uploads ADD ChecksumStamp nvarchar(64) COLLATE Latin1_General_100_BIN2 NULL;
ALTER TABLE pnwsgd_store.Uploads ADD RereadDateTime datetime2(6) NULL;

DROP INDEX IX_Uploads_InInbox ON pnwsgd_store.Uploads;
CREATE INDEX IX_Uploads_InInboxByName ON pnwsgd_store.Uploads (Source, Name) WHERE IsInInbox = 1;
