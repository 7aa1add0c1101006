using Pnwsgd.Core.Checks;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>A format's part in the reconciliation.</summary>
internal interface IFormatAudit
{
    /// <summary>One for each of its own checks.</summary>
    IEnumerable<CheckGuide> Guides => [];

    void Run(Audit audit);

    /// <summary>A utility's series, for the plots in the report.</summary>
    SeriesCatalog? SeriesOf(StoreSession session, string utility) => null;

    /// <summary>The utilities whose silence is a finding. A sender that only answers is not among them.</summary>
    IEnumerable<string> RegularSenders(StoreSession session) => [];
}

/// <summary>What the checks of one run share.</summary>
internal sealed record Audit(StoreSession Session, RunPlan Plan, FindingBook Book, Thresholds Thresholds)
{
    public long ReadingsChecked { get; set; }

    /// <summary>Each utility's streams, by which the faults that they share are grouped.</summary>
    public List<Fleet> Fleets { get; } = [];

    /// <summary>These run within the transaction that stores the findings.</summary>
    public List<Action> Saves { get; } = [];
}
