namespace Pnwsgd.Core.Messages.Periods;

/// <summary>All that goes with a stream's readings for a time. Its details cover all time once, and hold null for what is in doubt.</summary>
internal sealed record StreamDetail : Dated
{
    public required string DataStreamID { get; init; }

    public string? DeviceID { get; init; }

    public string? ServiceLocationID { get; init; }

    public string? SubstationID { get; init; }

    public string? FeederID { get; init; }

    public string? PhaseCode { get; init; }

    public string? CustomerID { get; init; }

    public string? TimeZone { get; init; }

    public bool? DSTEnabled { get; init; }

    /// <summary>False if the stream has devices and none of them is in service.</summary>
    public bool IsInService { get; init; }
}
