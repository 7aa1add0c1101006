DELETE FROM $(History) WHERE $(InScope) AND FileID = @FileID;
DELETE FROM $(Table) WHERE $(InScope) AND FileID = @FileID;
