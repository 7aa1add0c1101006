namespace Pnwsgd.Core.Messages;

/// <summary>Defines a device. Its events are held until this has come.</summary>
public sealed record DeviceInformationRecord : MessageRecord
{
    /// <summary>In at least 3 characters.</summary>
    public required string DeviceID { get; init; }

    /// <summary>A term for the kind of device.</summary>
    public required string Device { get; init; }

    /// <summary>Free text.</summary>
    public string? Model { get; init; }

    /// <summary>Free text.</summary>
    public string? Manufacturer { get; init; }

    /// <summary>Free text.</summary>
    public string? HardwareVersion { get; init; }

    /// <summary>Free text, which a Transactive Node must give.</summary>
    public string? SoftwareVersion { get; init; }

    /// <summary>When its service began.</summary>
    public required DateTimeOffset InServiceDateTime { get; init; }

    /// <summary>When its service ended, if it has.</summary>
    public DateTimeOffset? OutServiceDateTime { get; init; }

    /// <summary>Where it is.</summary>
    public required string ServiceLocationID { get; init; }

    /// <summary>Whom it serves.</summary>
    public string? CustomerID { get; init; }

    /// <summary>Its streams. XML needs at least one.</summary>
    public required IReadOnlyList<string> DataStreamIDs { get; init; }

    internal override object?[] Values() =>
        [
            DeviceID,
            Device,
            Model,
            Manufacturer,
            HardwareVersion,
            SoftwareVersion,
            InServiceDateTime,
            OutServiceDateTime,
            ServiceLocationID,
            CustomerID,
            DataStreamIDs,
        ];
}
