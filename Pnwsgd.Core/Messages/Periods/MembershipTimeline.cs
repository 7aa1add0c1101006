namespace Pnwsgd.Core.Messages.Periods;

/// <summary>
/// One stream's membership of one test case. A config row or an Enter sets it, a Leave of the group in force makes it NM, and any
/// other Leave changes nothing.
/// </summary>
internal static class MembershipTimeline
{
    public const string NotAMember = "NM";

    /// <summary>From the beginning of time, or none if no statement has an effect. The period before the first statement has no file.</summary>
    public static List<MembershipPeriod> PeriodsOf(IReadOnlyList<MembershipStatement> statements)
    {
        var periods = new List<MembershipPeriod>();
        foreach (var last in Effects(Counting(statements)).GroupBy(effect => effect.EffectiveDateTime, (_, instant) => instant.Last()))
        {
            if (periods.Count == 0 || periods[^1].Membership != last.Membership)
            {
                periods.Add(
                    new MembershipPeriod
                    {
                        DataStreamID = last.DataStreamID,
                        TestCaseID = last.TestCaseID,
                        Membership = last.Membership,
                        StartDateTime = last.EffectiveDateTime,
                        FileID = last.FileID,
                    }
                );
            }
        }

        if (periods is [var first, ..] && first.StartDateTime > Period.Always.From)
        {
            periods.Insert(0, first with { Membership = NotAMember, StartDateTime = Period.Always.From, FileID = null });
        }

        return Statements.WithoutOverlap(periods);
    }

    /// <summary>Those that no later message has replaced, with at most one undated snapshot, in the order in which they apply.</summary>
    public static List<MembershipStatement> Counting(IReadOnlyList<MembershipStatement> statements)
    {
        var dated = statements
            .Where(statement => !statement.IsUndated)
            .GroupBy(statement => (statement.Kind, statement.EffectiveDateTime))
            .SelectMany(rivals => rivals.GroupBy(rival => (rival.Created, rival.FileID)).MaxBy(file => file.Key)!)
            .ToList();
        var (counted, previous) = ((MembershipStatement?)null, (MembershipStatement?)null);
        foreach (var snapshot in statements.Where(statement => statement.IsUndated).OrderBy(s => (s.Created, s.FileID)))
        {
            // One that repeats the last is as old as that, however events have moved on since.
            var counts = snapshot.Membership == previous?.Membership ? counted == previous : !IsExplained(snapshot, counted, dated);
            (counted, previous) = (counts ? snapshot : counted, snapshot);
        }

        return InOrder(counted, dated);
    }

    /// <summary>Whether it only says what dated statements had made true when it was written, or had announced as the next change.</summary>
    private static bool IsExplained(MembershipStatement snapshot, MembershipStatement? earlier, List<MembershipStatement> dated)
    {
        var timeline = InOrder(earlier, dated);

        // To begin by leaving a group is to say that the stream was in it, so that snapshot is needed.
        if (timeline is [{ Kind: StatementKind.Leave } first, ..] && first.Membership == snapshot.Membership)
        {
            return false;
        }

        var effects = Effects(timeline).ToList();
        var next = effects.Find(effect => effect.EffectiveDateTime > snapshot.Created && effect.Created <= snapshot.Created);
        return new[] { snapshot.Created, next?.EffectiveDateTime }.Any(time =>
            effects.FindLast(effect => effect.EffectiveDateTime <= time) is { IsUndated: false } last
            && last.Membership == snapshot.Membership
        );
    }

    private static List<MembershipStatement> InOrder(MembershipStatement? snapshot, List<MembershipStatement> dated) =>
        [
            .. dated
                .Append(snapshot)
                .OfType<MembershipStatement>()
                .OrderBy(statement => (statement.EffectiveDateTime, statement.Kind))
                .ThenBy(statement => statement.Membership, StringComparer.Ordinal),
        ];

    /// <summary>The statements that do anything, each with the membership that it leaves the stream in.</summary>
    private static IEnumerable<MembershipStatement> Effects(List<MembershipStatement> timeline)
    {
        string? joined = null;
        foreach (var statement in timeline.Where(statement => statement.Kind != StatementKind.Leave || statement.Membership == joined))
        {
            joined = statement.Kind == StatementKind.Leave ? null : statement.Membership;
            yield return statement with { Membership = joined ?? NotAMember };
        }
    }
}

internal sealed record MembershipPeriod : Dated
{
    public required string DataStreamID { get; init; }

    public required string TestCaseID { get; init; }

    public required string Membership { get; init; }

    public long? FileID { get; init; }
}

internal sealed record MembershipStatement
{
    public required string DataStreamID { get; init; }

    public required string TestCaseID { get; init; }

    public StatementKind Kind { get; init; }

    public required string Membership { get; init; }

    public DateTime EffectiveDateTime { get; init; }

    /// <summary>Of the message that it came in.</summary>
    public DateTime Created { get; init; }

    public long FileID { get; init; }

    public bool IsUndated => Kind == StatementKind.Config && EffectiveDateTime == Transaction.BlankDate;
}

/// <summary>In the order in which they apply at one instant.</summary>
internal enum StatementKind
{
    Leave,
    Enter,
    Config,
}
