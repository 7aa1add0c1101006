SELECT COUNT(*)
FROM pnwsgd_store.Ledger f
JOIN pnwsgd_store.Ledger other ON other.UtilityID = f.UtilityID AND other.TransactionType = f.TransactionType
WHERE f.FileID = @file AND other.FileID <> f.FileID AND other.Outcome = 'loaded'
  AND (other.NameKey = f.NameKey OR other.MessageCreationDateTime > f.MessageCreationDateTime
       OR (other.MessageCreationDateTime = f.MessageCreationDateTime AND other.FileID > f.FileID));
