using System.Text.Json;
using System.Text.Json.Serialization;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>One change to the ledger, with all that is needed to make it again. Its JSON is a line of the journal.</summary>
/// <param name="Kind">One of <see cref="Acts"/>.</param>
/// <param name="File">The ledger's entry after the change.</param>
internal sealed record Act(string Kind, LedgerEntry File)
{
    [JsonPropertyOrder(-2)]
    public long Number { get; init; }

    /// <summary>Tells it from another installation's act of the same number. A purge leaves it as it is.</summary>
    [JsonPropertyOrder(-1)]
    public string Token { get; init; } = Guid.NewGuid().ToString("N");

    /// <summary>Null unless the act has put the file's rows in.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RecordedLoad? Load { get; init; }

    /// <summary>Null unless the act is the first verdict on a file from an inbox.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RecordedUpload? Upload { get; init; }

    public static Act Of(ActLine line) =>
        JsonSerializer.Deserialize(line.Text, ActJson.Default.Act)
            ?? throw new InvalidOperationException("A line that passed its check is no act.");

    public ActLine ToLine() => ActLine.Of(Number, Token, this, ActJson.Default.Act);

    /// <summary>As it stands once its file has been purged.</summary>
    public Act Blanked(LedgerEntry purged) => this with { File = purged, Load = null };
}

internal static class Acts
{
    public const string Verdict = "verdict";
    public const string Retry = "retry";

    /// <summary>Of a refused file, or of the bad rows of one that stays loaded.</summary>
    public const string Discard = "discard";
    public const string Withdrawal = "withdrawal";
    public const string Reload = "reload";
    public const string Purge = "purge";
    public const string Acceptance = "acceptance";
    public const string Reopening = "reopening";

    /// <summary>The zip that holds the file was written anew, without a file that was purged.</summary>
    public const string Repack = "repack";

    /// <summary>The file as it stood when a database from before the journal was upgraded.</summary>
    public const string Adoption = "adoption";
}

/// <param name="Digest">Of the rows that the reading gave.</param>
/// <param name="Options">Null if they are not known. The source's settings of the day are then used.</param>
/// <param name="Parts">The ids of the message's parts that were read. Others had come before, and were passed over.</param>
internal sealed record RecordedLoad(string Digest, RecordedOptions? Options, IReadOnlyList<string> Parts)
{
    /// <summary>The <see cref="ReadOptions.Edition"/> of the reading. A line without one, and an adopted file, have the first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Edition { get; init; }
}

/// <summary>What a file was read with, apart from what its ledger entry says.</summary>
internal sealed record RecordedOptions(bool Strict, string? Encoding, string? DateOrder, DateTime DefaultOutService, Limits Limits)
{
    /// <summary>The name of their copy in schema-history/. Null for the program's own.</summary>
    public string? Schemas { get; init; }

    /// <summary>Null if times without an offset were read as UTC.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TimeZone { get; init; }

    /// <summary>As they were then. Null if the file was read by none, and no later one may take it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LayoutFile>? Layouts { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public decimal BadRowsPercent { get; init; }

    public static RecordedOptions Of(ReadOptions options, SchemaCopies copies) =>
        new(options.Strict, options.Encoding?.WebName, options.DateOrder?.ToString(), options.DefaultOutService, options.Limits)
        {
            Schemas = copies.Keep(options.Schemas),
            TimeZone = options.TimeZone?.Name,
            BadRowsPercent = options.BadRowsPercent,
        };

    /// <summary>Call once the message's rows have been read.</summary>
    public RecordedOptions With(MessageHeader header) => this with { Layouts = header.Layouts.Count > 0 ? header.Layouts : null };

    public ReadOptions Over(ReadOptions options) =>
        options with
        {
            Strict = Strict,
            BadRowsPercent = BadRowsPercent,
            Encoding = Encoding is null ? null : Encodings.Named(Encoding),
            DateOrder = DateOrder is null ? null : Enum.Parse<DateOrder>(DateOrder),
            TimeZone = TimeZone is null
                ? null
                : ZoneClock.Named(TimeZone)
                    ?? throw new UsageException($"The journal has the zone {TimeZone}, which this release lacks. Upgrade pnwsgd."),
            DefaultOutService = DefaultOutService,
            Layouts = Layouts ?? [],
            Limits = Limits,
        };
}

/// <summary>How the inbox showed the upload, and how many files it holds.</summary>
internal sealed record RecordedUpload(long Bytes, DateTime Modified, string Sha256, int Files)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? ListedBytes { get; init; }

    public static RecordedUpload Of(Upload upload, int files) =>
        new(upload.Bytes, upload.ModifiedDateTime, upload.Sha256, files) { ListedBytes = upload.ListedBytes };

    public Upload Holding(LedgerEntry file) =>
        new()
        {
            UploadID = file.UploadID,
            Source = file.Source,
            Name = file.UploadName,
            Bytes = Bytes,
            ListedBytes = ListedBytes,
            ModifiedDateTime = Modified,
            Sha256 = Sha256,
            ReceivedDateTime = file.ReceivedDateTime,
        };
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Act))]
[JsonSerializable(typeof(RulingAct))]
internal sealed partial class ActJson : JsonSerializerContext;
