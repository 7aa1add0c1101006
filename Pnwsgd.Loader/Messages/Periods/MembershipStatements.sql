-- Kind is a StatementKind. Of the superseded rows only the undated snapshots can still count.
SELECT s.DataStreamID, s.TestCaseID, s.Kind, s.Membership, s.EffectiveDateTime, f.MessageCreationDateTime AS Created, s.FileID
FROM (
    SELECT n.DataStreamID, k.TestCaseID, CASE WHEN k.MembershipEvent = 'Leave' THEN 0 ELSE 1 END AS Kind, k.Membership, e.EffectiveDateTime, e.FileID
    FROM pnwsgd_store.StreamNames n
    JOIN pnwsgd_store.MembershipEvents e ON e.StreamKey = n.StreamKey
    JOIN pnwsgd_store.MembershipEventKinds k ON k.KindKey = e.KindKey
    WHERE n.UtilityID = @utility AND n.DataStreamID IN @ids
    UNION ALL
    SELECT DataStreamID, TestCaseID, 2, Membership, EffectiveDateTime, FileID
    FROM pnwsgd_store.MembershipConfigs
    WHERE UtilityID = @utility AND DataStreamID IN @ids
    UNION ALL
    SELECT DataStreamID, TestCaseID, 2, Membership, EffectiveDateTime, FileID
    FROM pnwsgd_store.MembershipConfigsHistory
    WHERE UtilityID = @utility AND DataStreamID IN @ids AND EffectiveDateTime = @BlankDate) s
JOIN pnwsgd_store.Ledger f ON f.FileID = s.FileID;
