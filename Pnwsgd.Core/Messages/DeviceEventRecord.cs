namespace Pnwsgd.Core.Messages;

/// <summary>Something that happened to a device.</summary>
public sealed record DeviceEventRecord : MessageRecord
{
    /// <summary>The device.</summary>
    public required string DeviceID { get; init; }

    /// <summary>When it took effect.</summary>
    public required DateTimeOffset EffectiveDateTime { get; init; }

    /// <summary>A term for what happened.</summary>
    public required string DeviceEvent { get; init; }

    /// <summary>A term for its state afterwards.</summary>
    public required string DeviceStatus { get; init; }

    internal override object?[] Values() => [DeviceID, EffectiveDateTime, DeviceEvent, DeviceStatus];
}
