-- A config row or an Enter sets the membership, and starts a span. The first Leave of that membership within the span
-- makes it NM; any other Leave changes nothing. At one instant Leave comes first, then Enter, and a config row last.
CREATE VIEW store_MembershipStretches AS
WITH statements AS (
    SELECT n.UtilityID, n.DataStreamID, k.TestCaseID, e.EffectiveDateTime,
           CASE WHEN k.MembershipEvent = 'Leave' THEN 0 ELSE 1 END AS Step, k.Membership, e.FileID, e.KindKey AS Tie
    FROM store_StreamNames n
    JOIN store_MembershipEvents e ON e.StreamKey = n.StreamKey
    JOIN store_MembershipEventKinds k ON k.KindKey = e.KindKey
    UNION ALL
    SELECT UtilityID, DataStreamID, TestCaseID, EffectiveDateTime, 2, Membership, FileID, 0
    FROM store_MembershipConfigs),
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

CREATE VIEW MembershipPeriods AS
SELECT UtilityID, DataStreamID, TestCaseID, Membership, ISO_TIME(StartDateTime) AS StartDateTime, ISO_TIME(EndDateTime) AS EndDateTime, FileID
FROM store_MembershipStretches;

-- Before its first period a stream is NM.
CREATE VIEW TestCaseMeasurements AS
SELECT n.UtilityID, p.TestCaseID, p.Membership, n.DataStreamID,
       ISO_TIME(m.StartDateTime) AS StartDateTime, ISO_TIME(m.EndDateTime) AS EndDateTime,
       k.IntervalDuration, m.Value, k.Units, k.MeasurementValueStatus,
       CASE WHEN ABS(m.Value) < 1e290 OR u.Units IS NULL
            THEN m.Value * COALESCE(u.Factor, 1) + CASE WHEN d.MeasurementQualifier = 'Interval standard deviation' THEN 0 ELSE COALESCE(u.Addend, 0) END
       END AS BaseValue,
       COALESCE(u.BaseUnits, k.Units) AS BaseUnits,
       m.FileID
FROM (
    SELECT UtilityID, DataStreamID, TestCaseID, Membership, StartDateTime AS Since, COALESCE(EndDateTime, 9223372036854775807) AS Until
    FROM store_MembershipStretches
    UNION ALL
    SELECT UtilityID, DataStreamID, TestCaseID, 'NM', 0, StartDateTime
    FROM store_MembershipStretches
    WHERE Earlier IS NULL) p
CROSS JOIN store_StreamNames n ON n.UtilityID = p.UtilityID AND n.DataStreamID = p.DataStreamID
CROSS JOIN store_DataStreams d ON d.UtilityID = n.UtilityID AND d.DataStreamID = n.DataStreamID
CROSS JOIN store_Measurements m ON m.StreamKey = n.StreamKey AND m.StartDateTime >= p.Since AND m.StartDateTime < p.Until
CROSS JOIN store_MeasurementKinds k ON k.KindKey = m.KindKey
LEFT JOIN store_Units u ON u.Units = k.Units;
