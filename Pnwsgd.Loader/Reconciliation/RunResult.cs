using System.Text.Json.Serialization;
using Pnwsgd.Core.Checks;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>What a run did and what is open after it. Its JSON is the report's.</summary>
internal sealed record RunResult
{
    public string Verdict =>
        (Errors > 0 ? $"The books do not match what was sent: {Wording.Count(Errors, "error")}" : "The books match what was sent")
        + (
            Warnings > 0 ? $", and {Wording.Count(Warnings, "warning")} {(Warnings == 1 ? "is" : "are")} open."
            : Errors > 0 ? "."
            : ", and nothing is open."
        )
        + (Faults.Count > 0 ? $" {Wording.Number(Faults.Count)} of the inboxes could not be checked." : "");

    public DateTime Started { get; init; }

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    public bool IsFull { get; init; }

    public int FilesAudited { get; init; }

    public long ReadingsChecked { get; init; }

    public int Errors => Findings.Count(finding => finding.Severity == Severity.Error);

    public int Warnings => Findings.Count - Errors;

    public int Opened { get; init; }

    public int Closed { get; init; }

    public required IReadOnlyList<string> Faults { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }
}

[JsonSerializable(typeof(RunResult))]
internal sealed partial class RunJson : JsonSerializerContext;
