using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Hsm.Checks;
using Pnwsgd.Loader.Reconciliation;

namespace Pnwsgd.Loader.Hsm;

/// <summary>Holds the HSM records against each other. They are few, so each run looks at them all.</summary>
internal sealed class HsmAudit : IFormatAudit
{
    public void Run(Audit audit)
    {
        var (session, plan, book, thresholds) = audit;
        book.Replace(IncompleteRecording.Name, _ => true, new RecordingStore(session).Incomplete().Select(IncompleteRecording.For));

        var requests = session.Query<OpenRequest>("SELECT * FROM pnwsgd.HsmTransactions WHERE IsAnswered = 0");
        book.Replace(
            UnansweredRequest.Name,
            _ => true,
            requests.Select(request => UnansweredRequest.Find(request, plan.Now, thresholds)).OfType<Finding>()
        );

        var triggers = session
            .Query<(
                string Utility, long Station, string Monitor, string Id, long Channel, string Quantity, string? Measured,
                int IsComparable
            )>(EmbeddedFiles.Sql("Hsm/TriggerChannels"))
            .ToDictionary(row => new MonitorTrigger(row.Utility, new MonitorIdentity(row.Station, row.Monitor), row.Id));
        book.Replace(
            TriggerQuantity.Name,
            _ => true,
            triggers
                .Where(pair => pair.Value.IsComparable == 1)
                .Select(pair => TriggerQuantity.Find(pair.Key, pair.Value.Channel, pair.Value.Quantity, pair.Value.Measured))
                .OfType<Finding>()
        );

        var fired = session
            .Stream<(string Utility, long Station, string Monitor, DateTime FaultTime, string Ids)>(
                "SELECT UtilityID, StationEID, MonitorID, FaultTime, TriggerIDs FROM pnwsgd_store.HsmTriggeredEvents"
            )
            .SelectMany(row =>
                row.Ids.Split(' ')
                    .Select(id => (new MonitorTrigger(row.Utility, new MonitorIdentity(row.Station, row.Monitor), id), row.FaultTime))
            );
        book.Replace(UnknownTrigger.Name, _ => true, UnknownTrigger.Find(fired, triggers.Keys.ToHashSet()));
    }
}
