namespace Pnwsgd.Core.Messages.Periods;

/// <summary>One customer's stay at one location.</summary>
internal sealed record Tenancy : Stated
{
    public required string CustomerID { get; init; }

    public string? CustomerType { get; init; }

    public required string ServiceLocationID { get; init; }

    /// <summary>A row with a start replaces the earlier messages' stays that begin within it. One without is about the open stay.</summary>
    /// <param name="versions">All those of one customer, in any order.</param>
    public static IEnumerable<Tenancy> PeriodsOf(IEnumerable<Tenancy> versions) =>
        Statements
            .Messages(versions)
            .SelectMany(file => file.OrderBy(row => row.StartDateTime == Transaction.BlankDate))
            .GroupBy(row => row.ServiceLocationID)
            .SelectMany(AtOneLocation);

    private static List<Tenancy> AtOneLocation(IEnumerable<Tenancy> rows)
    {
        var stays = new List<Tenancy>();
        foreach (var row in rows)
        {
            if (row.StartDateTime == Transaction.BlankDate && Statements.OpenAt(stays, row.EndDateTime) is >= 0 and var open)
            {
                var type = row.CustomerType ?? stays[open].CustomerType;
                stays[open] = row with { StartDateTime = stays[open].StartDateTime, CustomerType = type };
                continue;
            }

            stays.RemoveAll(stay =>
                stay.StartDateTime == row.StartDateTime || (stay.FileID != row.FileID && row.Covers(stay.StartDateTime))
            );
            stays.Insert(stays.FindLastIndex(stay => stay.StartDateTime < row.StartDateTime) + 1, row);
        }

        return Statements.WithoutOverlap(stays);
    }
}
