-- The plus keeps the streams in key order, so that the result needs no sorting.
SELECT m.$(SubjectKey), m.StartDateTime, m.EndDateTime, m.$(Kind), coalesce(m.Value, 9e999)
FROM $(Subjects) n
CROSS JOIN $(Table) m ON m.$(SubjectKey) = n.$(SubjectKey)
 AND m.StartDateTime >= min(?6, coalesce((
        SELECT StartDateTime FROM $(Table)
        WHERE $(SubjectKey) = n.$(SubjectKey) AND StartDateTime < ?4 ORDER BY StartDateTime DESC LIMIT 1 OFFSET ?8), 0))
 AND m.StartDateTime <= max(?7, coalesce((
        SELECT StartDateTime FROM $(Table)
        WHERE $(SubjectKey) = n.$(SubjectKey) AND StartDateTime > ?5 ORDER BY StartDateTime LIMIT 1 OFFSET ?8), 9223372036854775807))
WHERE +n.UtilityID = ?1 AND n.$(SubjectKey) BETWEEN ?2 AND ?3
ORDER BY n.$(SubjectKey), m.StartDateTime, m.EndDateTime;
