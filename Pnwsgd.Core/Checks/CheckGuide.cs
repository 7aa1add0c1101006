namespace Pnwsgd.Core.Checks;

/// <summary>How a check's findings are listed, and what their utility is told. A check without a guide is for the operator alone.</summary>
internal sealed record CheckGuide(string Check)
{
    /// <summary>What the utility should send or do. Null if it is not to be told.</summary>
    public string? ToSend { get; init; }

    /// <summary>A finding's message without what only the operator can use. Null for one that is not the utility's to mend.</summary>
    public Func<Finding, string?> Retell { get; init; } = finding => finding.Message;

    /// <summary>Ends a sentence that begins with a number of streams. Null if the check's subjects are no streams.</summary>
    public string? OfMany { get; init; }

    /// <summary>The topic of those findings whose subject is a stream.</summary>
    public string StreamTopic { get; init; } = "";

    /// <summary>Data is missing, so a whole feeder or utility that has it is one finding, however few its streams.</summary>
    public bool IsAbsence { get; init; }

    /// <summary>Something was never sent, so many streams have one cause whatever their times.</summary>
    public bool IsTimeless { get; init; }
}
