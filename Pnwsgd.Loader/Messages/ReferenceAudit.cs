using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Checks;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Messages;

/// <summary>Holds one utility's records against each other.</summary>
internal sealed class ReferenceAudit(StoreSession session, RunPlan plan, FindingBook book, string utility)
{
    public void Run()
    {
        Replace(
            HeldRows.Name,
            Held(MessageTables.Measurements, "stream", "EndDateTime")
                .Concat(Held(MessageTables.DeviceEvents, "device", "EffectiveDateTime"))
        );

        // Readings and device events change no reference.
        if (plan.Request.IsFull || plan.NewTypes(utility).Any(type => Transaction.Named(type) is { Table.SeriesTime: null }))
        {
            var dangling = session.Query<DanglingReference>(EmbeddedFiles.Sql("Messages/DanglingReferences"), new { utility });
            var tenancies = session.Query<Tenancy>("SELECT * FROM pnwsgd_store.Customers WHERE UtilityID = @utility", new { utility });
            Replace(UnknownReference.Name, UnknownReference.Find(utility, dangling));
            Replace(CustomerOverlap.Name, CustomerOverlap.Find(utility, tenancies));
            Replace(MembershipConflict.Name, Timelines().SelectMany(timeline => MembershipConflict.Find(utility, timeline)));
        }
    }

    private void Replace(string check, IEnumerable<Finding> found) => book.Replace(check, finding => finding.Utility == utility, found);

    private IEnumerable<Finding> Held(Table table, string kind, string endColumn) =>
        session
            .Query<HeldSubject>(
                StoredTable.Of(table).Expand(EmbeddedFiles.Sql("Messages/HeldSubjects"), ("SeriesEnd", endColumn)),
                new { utility, kind }
            )
            .Select(held => HeldRows.For(utility, held));

    /// <summary>The statements of one stream and test case at a time.</summary>
    private IEnumerable<List<MembershipStatement>> Timelines()
    {
        var timeline = new List<MembershipStatement>();
        var sql = EmbeddedFiles.Sql("Messages/MembershipStatements");
        foreach (var statement in session.Stream<MembershipStatement>(sql, new { utility, Transaction.BlankDate }))
        {
            if (timeline is [var first, ..] && (first.DataStreamID, first.TestCaseID) != (statement.DataStreamID, statement.TestCaseID))
            {
                yield return timeline;
                timeline = [];
            }

            timeline.Add(statement);
        }

        yield return timeline;
    }
}
