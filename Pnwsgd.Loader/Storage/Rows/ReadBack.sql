SELECT $(Columns), FileID, 1 FROM $(Table) WHERE $(InScope) AND $(OfFiles)
UNION ALL
SELECT $(Columns), FileID, 0 FROM $(History) WHERE $(InScope) AND $(OfFiles);
