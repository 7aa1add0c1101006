using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Checks;
using Pnwsgd.Core.Messages.Periods;
using Pnwsgd.Loader.Messages.Periods;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages;

/// <summary>Holds one utility's records against each other.</summary>
internal sealed class ReferenceAudit(StoreSession session, RunPlan plan, FindingBook book, string utility)
{
    public void Run()
    {
        Replace(HeldRows.Name, Held(MessageTables.Measurements, "stream").Concat(Held(MessageTables.DeviceEvents, "device")));

        // Device events change no reference, and readings only by the streams that their file defines.
        var hasNewRecords =
            plan.Request.IsFull || plan.NewTypes(utility).Any(type => Transaction.Named(type) is { Table.SeriesTime: null });
        if (hasNewRecords || plan.NewTypes(utility).Contains(Transaction.Measurement.Name))
        {
            var dangling = session.Query<DanglingReference>(EmbeddedFiles.Sql("Messages/DanglingReferences"), new { utility });
            Replace(UnknownReference.Name, UnknownReference.Find(utility, dangling));
        }

        if (hasNewRecords)
        {
            var tenancies = session.Query<Tenancy>("SELECT * FROM pnwsgd_store.CustomerSpans WHERE UtilityID = @utility", new { utility });
            var offsets = session.Query<StatedOffset>(EmbeddedFiles.Sql("Messages/StatedOffsets"), new { utility });
            Replace(OffsetMismatch.Name, OffsetMismatch.Find(utility, offsets));
            Replace(CustomerOverlap.Name, CustomerOverlap.Find(utility, tenancies));
            Replace(MembershipConflict.Name, Timelines().SelectMany(timeline => MembershipConflict.Find(utility, timeline)));
        }
    }

    private void Replace(string check, IEnumerable<Finding> found) => book.Replace(check, finding => finding.Utility == utility, found);

    private IEnumerable<Finding> Held(Table table, string kind) =>
        session
            .Query<HeldSubject>(session.LayoutOf(table).Expand(EmbeddedFiles.Sql("Messages/HeldSubjects")), new { utility, kind })
            .Select(held => HeldRows.For(utility, held));

    private IEnumerable<List<MembershipStatement>> Timelines()
    {
        var records = new StoredRecords(new PeriodScope(session, utility));
        return PeriodScope.InChunks(records.StreamsWithMemberships()).SelectMany(records.Memberships);
    }
}
