-- Every file's summaries of a usage point, and whether each is current.
SELECT s.UsagePointID, s.Occurrence, s.StartDateTime, s.EndDateTime, s.FileID, f.MessageCreationDateTime, s.IsCurrent
FROM (
    SELECT $(Keys), FileID, 1 AS IsCurrent FROM $(Table) WHERE UtilityID = @utility AND UsagePointID = @point
    UNION ALL
    SELECT $(Keys), FileID, 0 FROM $(History) WHERE UtilityID = @utility AND UsagePointID = @point) s
JOIN pnwsgd_store.Ledger f ON f.FileID = s.FileID;
