namespace Pnwsgd.Core.Hsm.Monitors;

/// <summary>A trigger's settings, for as long as its monitor had them.</summary>
internal sealed record TriggerPeriod
{
    public required string UtilityID { get; init; }

    public long StationEID { get; init; }

    public required string MonitorID { get; init; }

    public required string TriggerID { get; init; }

    public string? Description { get; init; }

    public long ChannelIndex { get; init; }

    public required string Quantity { get; init; }

    public double? OverValue { get; init; }

    public double? UnderValue { get; init; }

    public double? WindowMinValue { get; init; }

    public double? WindowMaxValue { get; init; }

    public double? ChangeRateValue { get; init; }

    public string? ChangeRateDenominatorUnit { get; init; }

    public DateTime? LastUpdated { get; init; }

    public DateTime? StartDateTime { get; init; }

    public DateTime? EndDateTime { get; init; }

    public Tenure Tenure => new(StartDateTime, EndDateTime);
}
