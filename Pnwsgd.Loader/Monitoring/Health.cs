using System.Text.Json.Serialization;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>The answer to /healthz. Its JSON is a public contract.</summary>
internal sealed record Health(PartHealth Database, IReadOnlyDictionary<string, PartHealth> Sources, PartHealth Reconciliation)
{
    [JsonPropertyOrder(-1)]
    public bool Ok => Database.Ok && Reconciliation.Ok && Sources.Values.All(source => source.Ok);
}

/// <param name="Ok">False if an operator has something to do.</param>
/// <param name="Message">For people: one line, without any secret.</param>
/// <param name="LastSuccess">The database's last answer, the source's last good poll, or the start of the last reconciliation.</param>
internal sealed record PartHealth(bool Ok, string Message, DateTime? LastSuccess);

[JsonSerializable(typeof(Health))]
internal sealed partial class HealthJson : JsonSerializerContext;
