namespace Pnwsgd.Core.Messages;

/// <summary>A snapshot of a stream's place in a test case.</summary>
public sealed record MembershipConfigRecord : MessageRecord
{
    /// <summary>The stream, in at least 3 characters.</summary>
    public required string DataStreamID { get; init; }

    /// <summary>The stream's device.</summary>
    public string? DeviceID { get; init; }

    /// <summary>One of the sender's own test cases.</summary>
    public required string TestCaseID { get; init; }

    /// <summary>EM for the experimental group, CM for the control group, or NM for neither.</summary>
    public required string Membership { get; init; }

    /// <summary>When it took effect.</summary>
    public required DateTimeOffset EffectiveDateTime { get; init; }

    internal override object?[] Values() => [DataStreamID, DeviceID, TestCaseID, Membership, EffectiveDateTime];
}
