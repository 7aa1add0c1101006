using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Pnwsgd.Core.Checks.Listing;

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
        + (Faults.Count > 0 ? $" {Wording.Number(Faults.Count)} of the inboxes could not be checked." : "")
        + (Untold.Count > 0 ? $" {Wording.Number(Untold.Count)} of the sources could not be told." : "");

    public DateTime Started { get; init; }

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    public bool IsFull { get; init; }

    public int FilesAudited { get; init; }

    public long ReadingsChecked { get; init; }

    public int Errors => Findings.Count(finding => finding.Severity == Severity.Error);

    public int Warnings => Findings.Count - Errors;

    public int Opened => Findings.Count(finding => finding.News == News.New);

    public int Closed => Mended.Count;

    public int Accepted => Standing.Count - Findings.Count;

    /// <summary>A sentence for each inbox that could not be checked.</summary>
    public required IReadOnlyList<string> Faults { get; init; }

    /// <summary>The sources of those inboxes.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Unreached { get; init; } = [];

    /// <summary>A sentence for each source to whose receipts the findings could not be written.</summary>
    public IReadOnlyList<string> Untold { get; init; } = [];

    /// <summary>Those that are open.</summary>
    public required IReadOnlyList<ListedFinding> Findings { get; init; }

    /// <summary>Those that this run has closed, and that go on in no other.</summary>
    public required IReadOnlyList<ListedFinding> Mended { get; init; }

    /// <summary>Those that are open or accepted.</summary>
    [JsonIgnore]
    public IReadOnlyList<ListedFinding> Standing { get; init; } = [];

    [JsonIgnore]
    public bool IsIncomplete => Faults.Count + Untold.Count > 0;

    /// <summary>Null if nothing has changed.</summary>
    public string? DescribeNews()
    {
        (int Count, string Text)[] kinds =
        [
            (Opened, "new"),
            (Findings.Count(finding => finding.News == News.Back), "accepted before and grown"),
            (Findings.Count(finding => finding.News == News.Grown), "grown"),
            (Closed, "closed"),
        ];
        List<string> parts = [.. kinds.Where(kind => kind.Count > 0).Select(kind => $"{Wording.Number(kind.Count)} {kind.Text}")];
        return parts.Count == 0 ? null : $"Since the last run: {string.Join(", ", parts)}.";
    }
}

/// <summary>What reconcile prints of a finding. It follows from the data alone, so two runs can be compared.</summary>
internal sealed record FindingLine(
    string Check,
    Severity Severity,
    string? Utility,
    string Subject,
    DateTime? From,
    DateTime? To,
    string Message,
    int? Streams
);

/// <summary>One of a finding's streams.</summary>
internal sealed record MemberLine(string Stream, DateTime? From, DateTime? To, string Message);

[JsonSerializable(typeof(RunResult))]
[JsonSerializable(typeof(FindingLine))]
[JsonSerializable(typeof(List<MemberLine>))]
[JsonSerializable(typeof(JsonNode))]
internal sealed partial class RunJson : JsonSerializerContext;
