-- A row is passed over if this file has had its key already, or a file that outranks this one holds it.
INSERT OR FAIL INTO $(Table) AS t ($(Columns), FileID) VALUES $(Rows)
ON CONFLICT DO UPDATE SET $(SetValues excluded) FileID = excluded.FileID
WHERE t.FileID <> @FileID AND NOT EXISTS (SELECT 1 FROM pnwsgd_store.Ledger f WHERE f.FileID = t.FileID AND $(Outranks f));
