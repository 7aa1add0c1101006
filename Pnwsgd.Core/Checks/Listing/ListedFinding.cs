using System.Text.Json.Serialization;
using Pnwsgd.Core.Checks.Streams;

namespace Pnwsgd.Core.Checks.Listing;

/// <summary>
/// A finding as it is stored and shown: one that a check gave, or a group of those that many streams share. Its JSON is a public contract.
/// </summary>
internal sealed record ListedFinding : Finding
{
    [JsonPropertyOrder(-1)]
    public long Id { get; init; }

    /// <summary>Null if its subject is no stream.</summary>
    [JsonPropertyOrder(1)]
    public int? Streams { get; init; }

    /// <summary>How much data it affects: its time, summed over its streams.</summary>
    [JsonPropertyOrder(1)]
    public double StreamHours { get; init; }

    [JsonPropertyOrder(1)]
    public string State => IsOpen ? "open" : Closed is null ? "accepted" : "closed";

    [JsonPropertyOrder(1)]
    public DateTime Opened { get; init; }

    [JsonPropertyOrder(1)]
    public DateTime? Closed { get; init; }

    /// <summary>The finding that took its place, if it closed without being mended.</summary>
    [JsonPropertyOrder(1)]
    public long? ContinuedAs { get; init; }

    [JsonPropertyOrder(1)]
    public DateTime? Accepted { get; init; }

    [JsonPropertyOrder(1)]
    public string? Reason { get; init; }

    /// <summary>One of <see cref="Listing.News"/>, in the run that made it news.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? News { get; init; }

    /// <summary>What a group's streams each have, in order of stream.</summary>
    [JsonIgnore]
    public IReadOnlyList<Finding> Members { get; init; } = [];

    [JsonIgnore]
    public bool IsGroup => Streams > 1;

    [JsonIgnore]
    public bool IsOpen => Closed is null && Accepted is null;

    /// <summary>Errors first, and then by how much data is affected.</summary>
    public static IOrderedEnumerable<ListedFinding> WorstFirst(IEnumerable<ListedFinding> findings) =>
        findings.OrderByDescending(f => f.Severity).ThenByDescending(f => f.StreamHours).ThenBy(f => f.Id);

    public static ListedFinding Of(Finding fault) =>
        new()
        {
            Check = fault.Check,
            Severity = fault.Severity,
            Utility = fault.Utility,
            Subject = fault.Subject,
            Topic = fault.Topic,
            From = fault.From,
            To = fault.To,
            Message = fault.Message,
            Amount = fault.Amount,
            StreamHours = fault.Hours(),
        };

    /// <summary>What stays the same of a fault while its times change. A silent stream that sends again has a gap.</summary>
    public static (string Check, string? Utility, string Subject, string Topic) IdentityOf(Finding fault) =>
        (fault.Check == SilentStream.Name ? Gap.Check.Name : fault.Check, fault.Utility, fault.Subject, fault.Topic);

    /// <summary>As the checks gave them.</summary>
    public IReadOnlyList<Finding> Faults() =>
        IsGroup
            ? Members
            :
            [
                new Finding
                {
                    Check = Check,
                    Severity = Severity,
                    Utility = Utility,
                    Subject = Subject,
                    Topic = Topic,
                    From = From,
                    To = To,
                    Message = Message,
                    Amount = Amount,
                },
            ];

    /// <summary>Whether any of its time lies in the days. One that ends at midnight is not on the next day.</summary>
    public bool IsOn(Period days) => From <= days.To && (To is null || To > days.From || From >= days.From);
}

/// <summary>What a run has changed about an open finding.</summary>
internal static class News
{
    public const string New = "new";

    /// <summary>It was accepted, and has grown since.</summary>
    public const string Back = "back";
    public const string Grown = "grown";
}
