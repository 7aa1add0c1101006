-- A lookup's rows belong to one utility, whose lock this transaction holds, so nobody else adds the same texts.
INSERT INTO $(Lookup) (UtilityID, $(Texts))
SELECT @UtilityID, $(Texts)
FROM $(Stage) s
WHERE NOT EXISTS (SELECT 1 FROM $(Lookup) k WHERE k.UtilityID = @UtilityID AND $(SameTexts))
GROUP BY $(Texts)
ORDER BY MIN(LocalKey);

UPDATE s
SET LookupKey = k.$(LookupKey)
FROM $(Stage) s
JOIN $(Lookup) k ON k.UtilityID = @UtilityID AND $(SameTexts);
