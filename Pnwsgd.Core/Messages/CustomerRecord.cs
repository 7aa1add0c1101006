namespace Pnwsgd.Core.Messages;

/// <summary>A customer's time at a location.</summary>
public sealed record CustomerRecord : MessageRecord
{
    /// <summary>The customer.</summary>
    public required string CustomerID { get; init; }

    /// <summary>A term, such as "Residential".</summary>
    public string? CustomerType { get; init; }

    /// <summary>The location.</summary>
    public required string ServiceLocationID { get; init; }

    /// <summary>When it began.</summary>
    public required DateTimeOffset StartDateTime { get; init; }

    /// <summary>When it ended, if it has.</summary>
    public DateTimeOffset? EndDateTime { get; init; }

    internal override object?[] Values() => [CustomerID, CustomerType, ServiceLocationID, StartDateTime, EndDateTime];
}
