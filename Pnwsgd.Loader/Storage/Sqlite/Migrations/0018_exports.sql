-- Every export defines its streams again, so this table grows by the day. The proof and a withdrawal look for one file's rows in it.
CREATE INDEX store_DataStreamsHistory_File ON store_DataStreamsHistory (UtilityID, FileID);
