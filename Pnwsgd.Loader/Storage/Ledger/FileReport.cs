using System.Text;
using System.Text.Json.Serialization;

namespace Pnwsgd.Loader.Storage.Ledger;

/// <summary>The verdict on a file, as commands, receipts and quarantine reports all give it. Its JSON is a public contract.</summary>
internal sealed record FileReport
{
    public const string Valid = "valid";
    public const string Invalid = "invalid";

    private const int RunsInLine = 10;

    public required string File { get; init; }

    public required string Outcome { get; init; }

    /// <summary>The rows that were read.</summary>
    public long Rows { get; init; }

    public long HeldRows { get; init; }

    /// <summary>The bad rows that the file loads without.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long RejectedRows { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RejectedLines { get; init; }

    /// <summary>The name of their CSV in the quarantine.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RejectedFile { get; init; }

    public long? FileId { get; init; }

    public string? Source { get; init; }

    /// <summary>The zip that the file came in.</summary>
    public string? Upload { get; init; }

    public string? Utility { get; init; }

    public string? Transaction { get; init; }

    public DateTime? Created { get; init; }

    public DateTime? Received { get; init; }

    public string? Sha256 { get; init; }

    public long? DuplicateOf { get; init; }

    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    /// <summary>What a reload has changed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Changes { get; init; }

    public static FileReport Of(LedgerEntry file) =>
        new()
        {
            File = file.FileName,
            Outcome = file.Outcome,
            Rows = file.RowsRead,
            HeldRows = file.RowsHeld,
            RejectedRows = file.RowsRejected,
            RejectedLines = file.RejectedLines,
            RejectedFile = file.RejectedFile,
            FileId = file.FileID,
            Source = file.Source,
            Upload = file.Entry > 0 || file.UploadName.Contains('/', StringComparison.Ordinal) ? file.UploadName : null,
            Utility = file.UtilityID,
            Transaction = file.TransactionType,
            Created = file.MessageCreationDateTime,
            Received = file.ReceivedDateTime,
            Sha256 = file.Sha256,
            DuplicateOf = file.DuplicateOf,
            Diagnostics = Json<LedgerJson>.Read<IReadOnlyList<Diagnostic>>(file.Diagnostics) ?? [],
        };

    public static FileReport? FromJson(string json) => Json<LedgerJson>.Read<FileReport>(json);

    public bool IsRefusal() => Outcome is Outcomes.Quarantined or Invalid;

    public string Title() =>
        Upload is null || Upload.EndsWith($"/{File}", StringComparison.Ordinal) ? Upload ?? File : $"{File} in {Upload}";

    /// <summary>Such as "96 rows, 2 of them rejected".</summary>
    public string RowsInWords() =>
        Wording.Count(Rows, "row") + (RejectedRows > 0 ? $", {Wording.Number(RejectedRows)} of them rejected" : "");

    public string ToJson(bool indented = false) => indented ? Json<LedgerJson>.Page(this) : Json<LedgerJson>.Line(this);

    public string ToText()
    {
        var text = new StringBuilder();
        void Line(string line) => text.Append(Wording.OneLine(line)).Append('\n');

        Line($"{Title()}: {Outcome}");
        Line(Verdict());
        text.Append('\n');
        (string Label, string? Value)[] facts =
        [
            ("File id", FileId is { } id ? Wording.Id(id) : null),
            ("Source", Source),
            ("Received", Received?.Iso()),
            ("Utility", Utility),
            ("Transaction", Transaction),
            ("Created", Created?.Iso()),
            ("Rows read", Wording.Number(Rows)),
            ("Rows held", Wording.Number(HeldRows)),
            ("Rejected", RejectedRows > 0 ? Wording.Number(RejectedRows) : null),
            ("SHA-256", Sha256),
        ];
        foreach (var (label, value) in facts.Where(fact => fact.Value is not null))
        {
            Line($"{label + ":",-13}{value}");
        }

        foreach (var group in Diagnostics.GroupBy(diagnostic => diagnostic.Severity))
        {
            text.Append(group.Key == Severity.Error ? "\nErrors\n" : "\nWarnings\n");
            group.ToList().ForEach(diagnostic => Line($"  {diagnostic} [{diagnostic.Code}]"));
        }

        if (RejectedLines is not null)
        {
            text.Append("\nLines of the rejected rows\n");
            RejectedLines.Split(", ").Chunk(RunsInLine).ToList().ForEach(runs => Line($"  {string.Join(", ", runs)}"));
        }

        return text.ToString();
    }

    public string Verdict() =>
        Outcome switch
        {
            Outcomes.Loaded when RejectedRows > 0 =>
                $"The file was loaded without {Wording.Count(RejectedRows, "bad row")}. Mend the lines below and upload it again under the "
                    + $"same name{(RejectedFile is null ? "" : $", or ask the operator for {RejectedFile}, which has just those rows")}.",
            Outcomes.Duplicate when RejectedLines is not null =>
                $"The same message was already loaded as file {Wording.Id(DuplicateOf ?? 0)}, without its bad rows, so nothing changed. "
                    + "Unless you have sent those since, mend the lines below and upload it again.",
            Outcomes.Loaded => "The file was loaded. Do not send it again.",
            Outcomes.Duplicate => $"The same message was already loaded as file {Wording.Id(DuplicateOf ?? 0)}, so nothing changed.",
            Outcomes.Withdrawn => "An operator took the file's rows out again. It may be sent again.",
            Outcomes.Purged => "An operator has erased the file and all that it held.",
            Outcomes.Discarded => "Nothing in the file was loaded, and an operator has closed the case.",
            _ => "Nothing in the file was loaded. Mend the errors below and upload it again; the same name will do.",
        };
}

[JsonSerializable(typeof(FileReport))]
[JsonSerializable(typeof(SourceStatus))]
internal sealed partial class LedgerJson : JsonSerializerContext;
