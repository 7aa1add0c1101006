namespace Pnwsgd.Core.Messages;

/// <summary>A stream enters or leaves a group of a test case.</summary>
public sealed record MembershipEventRecord : MessageRecord
{
    /// <summary>The stream, in at least 3 characters.</summary>
    public required string DataStreamID { get; init; }

    /// <summary>One of the sender's own test cases.</summary>
    public required string TestCaseID { get; init; }

    /// <summary>Enter or Leave.</summary>
    public required string MembershipEvent { get; init; }

    /// <summary>EM for the experimental group, CM for the control group, or NM for neither.</summary>
    public required string Membership { get; init; }

    /// <summary>A term for why.</summary>
    public required string MembershipEventCause { get; init; }

    /// <summary>When it took effect.</summary>
    public required DateTimeOffset EffectiveDateTime { get; init; }

    internal override object?[] Values() =>
        [DataStreamID, TestCaseID, MembershipEvent, Membership, MembershipEventCause, EffectiveDateTime];
}
