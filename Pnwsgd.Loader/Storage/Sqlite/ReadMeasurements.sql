-- The plus keeps the streams in key order, so that the result needs no sorting.
SELECT m.StreamKey, m.StartDateTime, m.EndDateTime, m.KindKey, coalesce(m.Value, 9e999)
FROM store_StreamNames n
CROSS JOIN store_Measurements m ON m.StreamKey = n.StreamKey
 AND m.StartDateTime >= min(?6, coalesce((
        SELECT StartDateTime FROM store_Measurements
        WHERE StreamKey = n.StreamKey AND StartDateTime < ?4 ORDER BY StartDateTime DESC LIMIT 1 OFFSET ?8), 0))
 AND m.StartDateTime <= max(?7, coalesce((
        SELECT StartDateTime FROM store_Measurements
        WHERE StreamKey = n.StreamKey AND StartDateTime > ?5 ORDER BY StartDateTime LIMIT 1 OFFSET ?8), 9223372036854775807))
WHERE +n.UtilityID = ?1 AND n.StreamKey BETWEEN ?2 AND ?3
ORDER BY n.StreamKey, m.StartDateTime, m.EndDateTime;
