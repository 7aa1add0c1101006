namespace Pnwsgd.Core.Messages;

/// <summary>Something that happened in a test case.</summary>
public sealed record TestCaseEventRecord : MessageRecord
{
    /// <summary>One of the sender's own test cases.</summary>
    public required string TestCaseID { get; init; }

    /// <summary>When it took effect.</summary>
    public required DateTimeOffset EffectiveDateTime { get; init; }

    /// <summary>A term for what happened.</summary>
    public required string TestCaseEvent { get; init; }

    /// <summary>A term for its state afterwards.</summary>
    public required string TestCaseStatus { get; init; }

    internal override object?[] Values() => [TestCaseID, EffectiveDateTime, TestCaseEvent, TestCaseStatus];
}
