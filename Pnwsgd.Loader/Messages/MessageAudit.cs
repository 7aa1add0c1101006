using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Messages.Checks;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages;

/// <summary>Holds each utility's records against each other, and checks its readings.</summary>
internal sealed class MessageAudit(SchemaWatcher schemas) : IFormatAudit
{
    public IEnumerable<CheckGuide> Guides => MessageGuides.All;

    public void Run(Audit audit)
    {
        var (session, plan, book, thresholds) = audit;
        foreach (var utility in plan.Utilities)
        {
            new ReferenceAudit(session, plan, book, utility).Run();
            var (catalog, streams) = (SeriesOf(session, utility), new StreamAudit(session, plan, book, thresholds, utility));
            streams.Run(catalog);
            audit.Fleets.Add(new SilenceAudit(audit, utility).Run(catalog));
            audit.ReadingsChecked += streams.Readings;
            audit.Saves.Add(streams.Save);
        }
    }

    public SeriesCatalog SeriesOf(StoreSession session, string utility) => new StreamCatalog(session, utility, schemas.Current.Units);

    public IEnumerable<string> RegularSenders(StoreSession session) => schemas.Current.Utility.Vocabulary!.Terms;
}
