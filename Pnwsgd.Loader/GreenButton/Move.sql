INSERT INTO $(Target) ($(Columns), FileID) SELECT $(Columns), FileID FROM $(Source) WHERE $(Which) AND FileID = @FileID;
DELETE FROM $(Source) WHERE $(Which) AND FileID = @FileID;
