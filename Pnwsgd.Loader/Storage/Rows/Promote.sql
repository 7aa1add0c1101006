-- A key that is left with history and no current row gets the best of its history.
INSERT INTO $(Table) ($(Columns), FileID)
SELECT $(Columns h), h.FileID
FROM $(History) h
JOIN pnwsgd_store.Ledger f ON f.FileID = h.FileID
WHERE $(InScope h)
  AND NOT EXISTS (SELECT 1 FROM $(Table) t WHERE $(SameKey t h))
  AND NOT EXISTS (
      SELECT 1
      FROM $(History) other
      JOIN pnwsgd_store.Ledger g ON g.FileID = other.FileID
      WHERE $(SameKey other h)
        AND (g.MessageCreationDateTime > f.MessageCreationDateTime
             OR (g.MessageCreationDateTime = f.MessageCreationDateTime AND g.FileID > f.FileID)));

UPDATE pnwsgd_store.Ledger
SET RowsSuperseded = RowsSuperseded - promoted.Promoted
FROM (
    SELECT h.FileID AS PromotedFileID, COUNT(*) AS Promoted
    FROM $(History) h
    JOIN $(Table) t ON $(SameKey t h) AND t.FileID = h.FileID
    WHERE $(InScope h)
    GROUP BY h.FileID) promoted
WHERE FileID = promoted.PromotedFileID AND @IsCounted = 1;

DELETE FROM $(History)
WHERE $(InScope)
  AND EXISTS (SELECT 1 FROM $(Table) t WHERE $(SameKey t History.) AND t.FileID = $(History).FileID);
