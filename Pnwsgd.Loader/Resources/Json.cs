using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Pnwsgd.Loader.Resources;

/// <summary>All JSON that we write: camel-case names, and letters of any script as themselves. The context lists a folder's types.</summary>
internal static class Json<TContext>
    where TContext : JsonSerializerContext, new()
{
    private static readonly JsonSerializerOptions OneLine = new()
    {
        TypeInfoResolver = new TContext(),
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter<Severity>(JsonNamingPolicy.CamelCase) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NewLine = "\n",
    };

    public static JsonSerializerOptions Indented => field ??= new(OneLine) { WriteIndented = true };

    public static string Line<T>(T value) => JsonSerializer.Serialize(value, OneLine);

    public static string Page<T>(T value) => JsonSerializer.Serialize(value, Indented) + "\n";

    public static T? Read<T>(string json) => JsonSerializer.Deserialize<T>(json, OneLine);
}
