namespace Pnwsgd.Core.Messages;

/// <summary>Defines a stream. Its measurements are held until this has come.</summary>
public sealed record DataStreamInformationRecord : MessageRecord
{
    /// <summary>The stream, in at least 3 characters.</summary>
    public required string DataStreamID { get; init; }

    /// <summary>Free text.</summary>
    public string? DataStreamDescription { get; init; }

    /// <summary>The device that produces it.</summary>
    public string? DeviceID { get; init; }

    /// <summary>Where it is measured.</summary>
    public string? ServiceLocationID { get; init; }

    /// <summary>A term, such as "Electrical (real) energy".</summary>
    public required string MeasurementType { get; init; }

    /// <summary>A term, such as "Interval total (cumulative)".</summary>
    public required string MeasurementQualifier { get; init; }

    internal override object?[] Values() =>
        [DataStreamID, DataStreamDescription, DeviceID, ServiceLocationID, MeasurementType, MeasurementQualifier];
}
