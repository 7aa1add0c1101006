using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Hsm.Checks;
using Pnwsgd.Loader.Reconciliation;

namespace Pnwsgd.Loader.Hsm;

/// <summary>Holds the HSM records against each other. They are few, so each run looks at them all.</summary>
internal sealed class HsmAudit : IFormatAudit
{
    public IEnumerable<CheckGuide> Guides => HsmGuides.All;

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

        var monitors = new MonitorStore(session).All();
        book.Replace(TriggerQuantity.Name, _ => true, monitors.SelectMany(TriggerQuantity.Find));
        book.Replace(UnknownTrigger.Name, _ => true, monitors.SelectMany(UnknownTrigger.Find));
    }
}
