CREATE TEMP TABLE $(Displaced) (FileID INTEGER PRIMARY KEY, Rows INTEGER);

CREATE TEMP TRIGGER $(Trigger) AFTER UPDATE ON $(Table)
BEGIN
    INSERT OR FAIL INTO $(History) ($(Columns), FileID) VALUES ($(Columns old), old.FileID);
    INSERT OR FAIL INTO $(Displaced) VALUES (old.FileID, 1) ON CONFLICT DO UPDATE SET Rows = Rows + 1;
END;
