-- ListedBytes is the size that the inbox shows, where that is not the true one. ChecksumStamp stands for the checksums
-- that the upload was held against. RereadDateTime is when the file is next read to see whether it was replaced.
ALTER TABLE store_Uploads ADD COLUMN ListedBytes INTEGER;
ALTER TABLE store_Uploads ADD COLUMN ChecksumStamp TEXT;
ALTER TABLE store_Uploads ADD COLUMN RereadDateTime INTEGER;
