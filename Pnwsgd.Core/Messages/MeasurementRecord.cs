namespace Pnwsgd.Core.Messages;

/// <summary>One reading. Its stream, start and end identify it.</summary>
public sealed record MeasurementRecord : MessageRecord
{
    /// <summary>The stream, in at least 3 characters.</summary>
    public required string DataStreamID { get; init; }

    /// <summary>Stored in UTC, to the microsecond.</summary>
    public required DateTimeOffset StartDateTime { get; init; }

    /// <summary>The same as the start for an instantaneous reading.</summary>
    public required DateTimeOffset EndDateTime { get; init; }

    /// <summary>An xs:duration: PT15M is a quarter of an hour and P1M a calendar month.</summary>
    public required string IntervalDuration { get; init; }

    /// <summary>Null if there is none.</summary>
    public required double? Value { get; init; }

    /// <summary>A term, such as "kWh".</summary>
    public required string Units { get; init; }

    /// <summary>A term, such as "Actual Reading".</summary>
    public required string MeasurementValueStatus { get; init; }

    internal override object?[] Values() =>
        [DataStreamID, StartDateTime, EndDateTime, IntervalDuration, Value, Units, MeasurementValueStatus];
}
