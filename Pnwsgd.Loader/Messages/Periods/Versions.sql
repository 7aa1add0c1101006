-- Every version of some subjects' records, with its file's rank and name.
SELECT $(Selected), v.FileID, f.MessageCreationDateTime AS Created, f.NameKey
FROM (
    SELECT $(Columns), FileID FROM $(Table) WHERE UtilityID = @utility AND $(SubjectName) IN @ids
    UNION ALL
    SELECT $(Columns), FileID FROM $(History) WHERE UtilityID = @utility AND $(SubjectName) IN @ids) v
JOIN pnwsgd_store.Ledger f ON f.FileID = v.FileID$(IsStated);
