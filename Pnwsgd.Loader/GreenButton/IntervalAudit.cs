using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>Looks for gaps and overlaps in the readings.</summary>
internal sealed class IntervalAudit : IFormatAudit
{
    private static readonly SeriesCheck[] Checks = [Gap.Check, Overlap.Check];

    public void Run(Audit audit)
    {
        foreach (var utility in audit.Plan.Utilities)
        {
            SeriesCatalog? catalog = null;
            foreach (var days in Period.RunsOf(audit.Plan.DaysToCheck(utility, Espi.TransactionType), SeriesCatalog.LongestWindowDays))
            {
                (catalog ??= SeriesOf(audit.Session, utility)).Judge(audit.Book, Checks, days, audit.Thresholds, only: null, _ => { });
            }
        }
    }

    public SeriesCatalog SeriesOf(StoreSession session, string utility) => new IntervalCatalog(session, utility);

    public IEnumerable<string> RegularSenders(StoreSession session) =>
        session.Query<string>("SELECT DISTINCT UtilityID FROM pnwsgd_store.IntervalSeries");
}
