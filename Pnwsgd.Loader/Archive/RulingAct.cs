using System.Text.Json;
using System.Text.Json.Serialization;
using Pnwsgd.Core.Checks.Listing;

namespace Pnwsgd.Loader.Archive;

/// <summary>The act of accepting or reopening findings. It is on no file. Its JSON is a line of the journal.</summary>
/// <param name="Kind"><see cref="Acts.Acceptance"/> or <see cref="Acts.Reopening"/>.</param>
/// <param name="Ruling">What every later run goes by.</param>
/// <param name="Findings">As they were listed, so that a rebuild can list them again under their ids.</param>
internal sealed record RulingAct(string Kind, Ruling Ruling, IReadOnlyList<RecordedFinding> Findings)
{
    private const string Purged = "(purged)";

    [JsonPropertyOrder(-2)]
    public long Number { get; init; }

    [JsonPropertyOrder(-1)]
    public string Token { get; init; } = Guid.NewGuid().ToString("N");

    public static RulingAct On(IEnumerable<ListedFinding> findings, Ruling ruling) =>
        new(ruling.Reason is null ? Acts.Reopening : Acts.Acceptance, ruling, [.. findings.Select(RecordedFinding.Of)]);

    public static RulingAct Of(string line) =>
        JsonSerializer.Deserialize(line, ActJson.Default.RulingAct)
            ?? throw new InvalidOperationException("A line that passed its check is no act.");

    public ActLine ToLine() => ActLine.Of(Number, Token, this, ActJson.Default.RulingAct);

    /// <summary>Without the words that may repeat a purged file. What it accepts stays accepted.</summary>
    public RulingAct Without(Func<string, string, bool> mentions) =>
        this with
        {
            Ruling = Ruling.Reason is { } reason && mentions("", reason) ? Ruling with { Reason = Purged } : Ruling,
            Findings = [.. Findings.Where(finding => !mentions(finding.Subject, $"{finding.Topic} {finding.Message}"))],
        };
}

internal sealed record RecordedFinding(
    long Id,
    string Check,
    string? Utility,
    string Subject,
    string Topic,
    DateTime? From,
    DateTime? To,
    string Message,
    int? Streams,
    double StreamHours,
    double? Amount,
    DateTime Opened
)
{
    public static RecordedFinding Of(ListedFinding f) =>
        new(f.Id, f.Check, f.Utility, f.Subject, f.Topic, f.From, f.To, f.Message, f.Streams, f.StreamHours, f.Amount, f.Opened);

    public ListedFinding Listed() =>
        new()
        {
            Id = Id,
            Check = Check,
            Utility = Utility,
            Subject = Subject,
            Topic = Topic,
            From = From,
            To = To,
            Message = Message,
            Streams = Streams,
            StreamHours = StreamHours,
            Amount = Amount,
            Opened = Opened,
        };
}
