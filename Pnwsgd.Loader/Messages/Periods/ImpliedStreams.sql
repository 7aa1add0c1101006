-- The streams that only files of readings have defined.
SELECT d.DataStreamID, d.FileID, f.MessageCreationDateTime AS Created, f.NameKey
FROM pnwsgd_store.DataStreams d
JOIN pnwsgd_store.Ledger f ON f.FileID = d.FileID
WHERE d.UtilityID = @utility AND d.DataStreamID IN @ids AND f.TransactionType <> 'DataStreamInformationTransaction';
