namespace Pnwsgd.Loader.Reconciliation;

/// <summary>With neither of these, a run is the nightly one: yesterday, what is new, and a share of the older files.</summary>
internal sealed record ReconcileRequest
{
    /// <summary>Checks these days in place of the new ones, and leaves what is new for the next run.</summary>
    public Period? Days { get; init; }

    /// <summary>Checks every day, unless some are given, and audits every file.</summary>
    public bool IsFull { get; init; }
}
