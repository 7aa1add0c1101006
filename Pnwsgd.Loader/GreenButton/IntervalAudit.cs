using Pnwsgd.Core.Checks;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.GreenButton.Checks;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>Green Button's part in the reconciliation.</summary>
internal sealed class IntervalAudit : IFormatAudit
{
    public IEnumerable<CheckGuide> Guides =>
        [new(DoubleCounted.Name) { ToSend = "Send one feed with all of the meters, or tell the operator which file is wrong." }];

    public void Run(Audit audit)
    {
        var series = audit.Session.Query<(string Utility, string Point, string Type)>(
            "SELECT UtilityID, UsagePointID, ReadingTypeID FROM pnwsgd_store.IntervalSeries"
        );
        audit.Fleets.AddRange(
            series.GroupBy(
                row => row.Utility,
                row => $"{row.Point}/{row.Type}",
                (utility, names) => new Fleet(utility, names.Distinct().ToDictionary(name => name, _ => TimeSpan.Zero))
            )
        );
        foreach (var utility in audit.Plan.Utilities)
        {
            if (audit.Plan.DaysToCheck(utility, Espi.TransactionType).ToHashSet() is { Count: > 0 } days)
            {
                new IntervalChecks(audit, utility).Run(days);
            }
        }
    }

    public SeriesCatalog SeriesOf(StoreSession session, string utility) => new IntervalCatalog(session, utility);

    public IEnumerable<string> RegularSenders(StoreSession session) =>
        session.Query<string>("SELECT DISTINCT UtilityID FROM pnwsgd_store.IntervalSeries");
}
