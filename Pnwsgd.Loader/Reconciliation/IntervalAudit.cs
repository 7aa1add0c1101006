using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>Looks for gaps and overlaps in one utility's Green Button readings.</summary>
internal static class IntervalAudit
{
    private static readonly SeriesCheck[] Checks = [Gap.Check, Overlap.Check];

    public static void Run(StoreSession session, RunPlan plan, FindingBook book, Thresholds thresholds, string utility)
    {
        IntervalCatalog? catalog = null;
        foreach (var days in Period.RunsOf(plan.DaysToCheck(utility, Espi.TransactionType), StreamAudit.LongestWindowDays))
        {
            (catalog ??= new IntervalCatalog(session, utility)).Judge(book, Checks, days, thresholds, only: null, _ => { });
        }
    }
}
