-- A config row or an Enter sets the membership, and starts a span. The first Leave of that membership within the span
-- makes it NM; any other Leave changes nothing. At one instant Leave comes first, then Enter, and a config row last.
CREATE VIEW pnwsgd_store.MembershipStretches AS
WITH statements AS (
    SELECT n.UtilityID, n.DataStreamID, k.TestCaseID, e.EffectiveDateTime,
           CASE WHEN k.MembershipEvent = 'Leave' THEN 0 ELSE 1 END AS Step, k.Membership, e.FileID, e.KindKey AS Tie
    FROM pnwsgd_store.StreamNames n
    JOIN pnwsgd_store.MembershipEvents e ON e.StreamKey = n.StreamKey
    JOIN pnwsgd_store.MembershipEventKinds k ON k.KindKey = e.KindKey
    UNION ALL
    SELECT UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, 2, Membership, FileID, 0
    FROM pnwsgd_store.MembershipConfigs),
numbered AS (
    SELECT UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, Step, Membership, FileID,
           ROW_NUMBER() OVER (PARTITION BY UtilityID, DataStreamID, TestCaseID ORDER BY EffectiveDateTime, Step, Membership, Tie) AS Place,
           SUM(CASE WHEN Step > 0 THEN 1 ELSE 0 END) OVER (
               PARTITION BY UtilityID, DataStreamID, TestCaseID ORDER BY EffectiveDateTime, Step, Membership, Tie ROWS UNBOUNDED PRECEDING) AS Span
    FROM statements),
spanned AS (
    SELECT UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, Step, Membership, FileID, Place,
           MAX(CASE WHEN Step > 0 THEN Membership END) OVER (PARTITION BY UtilityID, DataStreamID, TestCaseID, Span) AS Joined
    FROM numbered),
effective AS (
    SELECT UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, CASE WHEN Step = 0 THEN 'NM' ELSE Membership END AS Membership, FileID,
           ROW_NUMBER() OVER (PARTITION BY UtilityID, DataStreamID, TestCaseID, EffectiveDateTime ORDER BY Place DESC) AS Recency
    FROM spanned
    WHERE Step > 0 OR Membership = Joined),
compared AS (
    SELECT UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, Membership, FileID,
           LAG(Membership) OVER (PARTITION BY UtilityID, DataStreamID, TestCaseID ORDER BY EffectiveDateTime) AS Earlier
    FROM effective
    WHERE Recency = 1)
SELECT UtilityID, DataStreamID, TestCaseID, Membership, EffectiveDateTime AS StartDateTime,
       LEAD(EffectiveDateTime) OVER (PARTITION BY UtilityID, DataStreamID, TestCaseID ORDER BY EffectiveDateTime) AS EndDateTime,
       Earlier, FileID
FROM compared
WHERE Earlier IS NULL OR Earlier <> Membership;
GO

CREATE VIEW pnwsgd.MembershipPeriods AS
SELECT UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime, EndDateTime, FileID
FROM pnwsgd_store.MembershipStretches;
GO

-- Before its first period a stream is NM.
CREATE VIEW pnwsgd.TestCaseMeasurements AS
SELECT n.UtilityID, p.TestCaseID, p.Membership, n.DataStreamID,
       m.StartDateTime, m.EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID
FROM (
    SELECT UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime AS Since, COALESCE(EndDateTime, CAST('9999-12-31T23:59:59.999999' AS datetime2(6))) AS Until
    FROM pnwsgd_store.MembershipStretches
    UNION ALL
    SELECT UtilityID, DataStreamID, TestCaseID, 'NM', CAST('0001-01-01' AS datetime2(6)), StartDateTime
    FROM pnwsgd_store.MembershipStretches
    WHERE Earlier IS NULL) p
JOIN pnwsgd_store.StreamNames n ON n.UtilityID = p.UtilityID AND n.DataStreamID = p.DataStreamID
JOIN pnwsgd_store.DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
JOIN pnwsgd_store.Measurements m ON m.StreamKey = n.StreamKey AND m.StartDateTime >= p.Since AND m.StartDateTime < p.Until
JOIN pnwsgd_store.MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN pnwsgd_store.Units u ON u.Units = k.Units;
