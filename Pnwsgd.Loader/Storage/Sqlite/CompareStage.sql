-- For each staged row: the file that holds its key now, and its line if the same file had the key with other values.
SELECT t.FileID, iif(s.Differs OR (t.FileID = ?1 AND $(ValuesDiffer s t)), s.Line, 0)
FROM $(Stage) s
LEFT JOIN $(Table) t ON $(SameKey t s);
