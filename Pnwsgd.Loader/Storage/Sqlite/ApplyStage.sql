-- @Winners lists the files that outrank this one and hold some of its keys. Those rows of this file are history from the start.
INSERT OR FAIL INTO $(History) ($(Columns), FileID)
SELECT $(Columns s), @FileID
FROM $(Stage) s
CROSS JOIN $(Table) t ON $(SameKey t s)
WHERE @Winners <> '[]' AND t.FileID IN (SELECT value FROM json_each(@Winners));

INSERT OR FAIL INTO $(History) ($(Columns), FileID)
SELECT $(Columns t), t.FileID
FROM $(Stage) s
CROSS JOIN $(Table) t ON $(SameKey t s)
WHERE @Displaced > 0 AND t.FileID <> @FileID AND t.FileID NOT IN (SELECT value FROM json_each(@Winners));

INSERT OR FAIL INTO $(Table) ($(Columns), FileID)
SELECT $(Columns), @FileID FROM $(Stage) WHERE true
ON CONFLICT DO UPDATE SET $(SetValues excluded) FileID = excluded.FileID
WHERE FileID NOT IN (SELECT value FROM json_each(@Winners));

DELETE FROM $(Stage);
