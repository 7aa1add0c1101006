using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>Statements about one stream's membership of one test case that cannot all be true.</summary>
internal static class MembershipConflict
{
    public const string Name = "membership-conflict";

    private const string NotAMember = "NM";

    /// <param name="utility">Whose stream it is.</param>
    /// <param name="statements">All those of one stream and one test case.</param>
    public static IEnumerable<Finding> Find(string utility, IReadOnlyList<MembershipStatement> statements)
    {
        var timeline = statements
            .Where(s => s.Kind != StatementKind.SupersededConfig)
            .OrderBy(s => s.EffectiveDateTime)
            .ThenBy(s => s.Kind)
            .ThenBy(s => s.Membership, StringComparer.Ordinal)
            .ToList();
        return AgainstEvents(timeline)
            .Concat(Rewritten(statements))
            .DistinctBy(conflict => (conflict.Topic, conflict.Statement.EffectiveDateTime))
            .Select(conflict => new Finding
            {
                Check = Name,
                Utility = utility,
                Subject = conflict.Statement.DataStreamID,
                Topic = $"{conflict.Statement.TestCaseID} {conflict.Topic}",
                From = conflict.Statement.EffectiveDateTime,
                To = conflict.Statement.EffectiveDateTime,
                Message = $"In {conflict.Statement.TestCaseID}, {conflict.Text}",
            });
    }

    /// <summary>Follows the rules of the MembershipPeriods view.</summary>
    private static IEnumerable<Conflict> AgainstEvents(List<MembershipStatement> timeline)
    {
        var (membership, isFromEvent) = (NotAMember, false);
        foreach (var statement in timeline)
        {
            if (statement.Kind == StatementKind.Leave && statement.Membership != membership)
            {
                yield return new(
                    statement,
                    "leave",
                    $"the stream leaves {statement.Membership}, but it was {membership}. The event changed nothing."
                );
                continue;
            }

            if (statement.Kind == StatementKind.Config && isFromEvent && statement.Membership != membership)
            {
                yield return new(
                    statement,
                    "snapshot",
                    $"a snapshot says {statement.Membership}, but the events give {membership}. The snapshot counts."
                );
            }

            (membership, isFromEvent) = (
                statement.Kind == StatementKind.Leave ? NotAMember : statement.Membership,
                statement.Kind != StatementKind.Config
            );
        }
    }

    /// <summary>A blank date means 2011, so a later snapshot with one changes what the stream was all along.</summary>
    private static IEnumerable<Conflict> Rewritten(IReadOnlyList<MembershipStatement> statements)
    {
        static bool IsBlankDated(MembershipStatement s) => s.Kind >= StatementKind.Config && s.EffectiveDateTime == Transaction.BlankDate;

        if (statements.FirstOrDefault(s => s.Kind == StatementKind.Config && IsBlankDated(s)) is { } snapshot)
        {
            var first = statements.OrderBy(s => s.Created).ThenBy(s => s.FileID).ThenBy(s => !IsBlankDated(s)).First();
            var opening = statements.Where(s => s.FileID == first.FileID).MinBy(s => (s.EffectiveDateTime, s.Kind))!;

            // To begin by leaving a group is to say that the stream was in it.
            var earlier =
                IsBlankDated(first) ? first.Membership
                : opening.Kind == StatementKind.Leave ? opening.Membership
                : NotAMember;
            if (earlier != snapshot.Membership && first.EffectiveDateTime >= Transaction.BlankDate)
            {
                yield return new(
                    snapshot,
                    "blank",
                    $"a snapshot without a date has made the stream {snapshot.Membership} since 2011, where earlier messages made it {earlier}."
                );
            }
        }
    }

    private sealed record Conflict(MembershipStatement Statement, string Topic, string Text);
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
}

/// <summary>In the order in which they apply at one instant.</summary>
internal enum StatementKind
{
    Leave,
    Enter,
    Config,
    SupersededConfig,
}
