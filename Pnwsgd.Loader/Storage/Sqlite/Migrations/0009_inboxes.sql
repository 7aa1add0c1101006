-- ListedBytes is the size that the inbox shows, where that is not the true one. ChecksumStamp stands for the checksums
-- that the upload was held against. RereadDateTime is when a kept file is next read to see if it was replaced; NULL is now.
ALTER TABLE store_Uploads ADD COLUMN ListedBytes INTEGER;
ALTER TABLE store_Uploads ADD COLUMN ChecksumStamp TEXT;
ALTER TABLE store_Uploads ADD COLUMN RereadDateTime INTEGER;
