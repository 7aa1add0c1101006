using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader;

/// <summary>Everything that is written as JSON: camel-case names, and letters of any script as themselves.</summary>
[JsonSerializable(typeof(FileReport))]
[JsonSerializable(typeof(IReadOnlyList<Diagnostic>))]
[JsonSerializable(typeof(SourceStatus))]
[JsonSerializable(typeof(Reconciliation.RunResult))]
[JsonSerializable(typeof(CheckResult))]
[JsonSerializable(typeof(MigrationResult))]
[JsonSerializable(typeof(Monitoring.Health))]
internal sealed partial class Json : JsonSerializerContext
{
    public static Json Line { get; } = new(OptionsFor(indented: false));

    public static Json Indented => field ??= new(OptionsFor(indented: true));

    private static JsonSerializerOptions OptionsFor(bool indented) =>
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Converters = { new JsonStringEnumConverter<Severity>(JsonNamingPolicy.CamelCase) },
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            WriteIndented = indented,
            NewLine = "\n",
        };
}
