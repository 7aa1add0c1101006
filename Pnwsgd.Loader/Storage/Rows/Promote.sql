-- A key that is left with history and no current row gets the best of its history.
INSERT INTO $(Table) ($(Columns), FileID)
SELECT $(Columns h), h.FileID
FROM $(History) h WITH (FORCESEEK, INDEX(1))
JOIN pnwsgd_store.Ledger f ON f.FileID = h.FileID
WHERE $(InScope h)
  AND NOT EXISTS (SELECT 1 FROM $(Table) t WHERE $(SameKey t h))
  AND NOT EXISTS (
      SELECT 1
      FROM $(History) other
      JOIN pnwsgd_store.Ledger g ON g.FileID = other.FileID
      WHERE $(SameKey other h) AND $(Outranks g f))
OPTION (LOOP JOIN);
