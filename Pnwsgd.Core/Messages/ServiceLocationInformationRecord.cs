namespace Pnwsgd.Core.Messages;

/// <summary>Defines a location.</summary>
public sealed record ServiceLocationInformationRecord : MessageRecord
{
    /// <summary>The location.</summary>
    public required string ServiceLocationID { get; init; }

    /// <summary>Free text.</summary>
    public string? ServiceLocationDescription { get; init; }

    /// <summary>A term, such as "PT". The next two need it.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Whether the location keeps daylight saving time.</summary>
    public bool? DSTEnabled { get; init; }

    /// <summary>In hours.</summary>
    public double? UTCOffset { get; init; }

    /// <summary>Its substation.</summary>
    public string? SubstationID { get; init; }

    /// <summary>Its feeder.</summary>
    public string? FeederID { get; init; }

    /// <summary>A term, such as "AB".</summary>
    public string? PhaseCode { get; init; }

    internal override object?[] Values() =>
        [ServiceLocationID, ServiceLocationDescription, TimeZone, DSTEnabled, UTCOffset, SubstationID, FeederID, PhaseCode];
}
