using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Messages.Periods;
using static Pnwsgd.Core.Messages.Periods.MembershipTimeline;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>Statements about one stream's membership of one test case that cannot all be true.</summary>
internal static class MembershipConflict
{
    public const string Name = "membership-conflict";

    /// <param name="utility">Whose stream it is.</param>
    /// <param name="statements">All those of one stream and one test case.</param>
    public static IEnumerable<Finding> Find(string utility, IReadOnlyList<MembershipStatement> statements)
    {
        var timeline = Counting(statements);
        return AgainstEvents(timeline)
            .Concat(Rewritten(statements, timeline))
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
        var (membership, last) = (NotAMember, (MembershipStatement?)null);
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

            if (statement.Kind == StatementKind.Config && last is { Kind: not StatementKind.Config } && statement.Membership != membership)
            {
                yield return new(
                    statement,
                    "snapshot",
                    $"a snapshot says {statement.Membership}, but the events give {membership}. The snapshot counts."
                );
            }

            if (
                (statement.Kind, last?.Kind) is (StatementKind.Enter, StatementKind.Enter)
                && statement.EffectiveDateTime == last!.EffectiveDateTime
                && statement.Membership != membership
            )
            {
                yield return new(
                    statement,
                    "enter",
                    $"one message has the stream enter both {membership} and {statement.Membership}. {statement.Membership} counts."
                );
            }

            (membership, last) = (statement.Kind == StatementKind.Leave ? NotAMember : statement.Membership, statement);
        }
    }

    /// <summary>A blank date means 2011, so a later snapshot with one changes what the stream was all along, unless events explain it.</summary>
    private static IEnumerable<Conflict> Rewritten(IReadOnlyList<MembershipStatement> statements, List<MembershipStatement> timeline)
    {
        if (timeline.Find(statement => statement.IsUndated) is { } snapshot)
        {
            var first = statements.OrderBy(s => s.Created).ThenBy(s => s.FileID).ThenBy(s => !s.IsUndated).First();
            var opening = statements.Where(s => s.FileID == first.FileID).MinBy(s => (s.EffectiveDateTime, s.Kind))!;

            // To begin by leaving a group is to say that the stream was in it.
            var earlier =
                first.IsUndated ? first.Membership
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
