using System.Collections.Concurrent;
using System.Reflection;

namespace Pnwsgd.Loader.Resources;

/// <summary>The SQL files and templates that are embedded in the program, by their path within the project.</summary>
internal static class EmbeddedFiles
{
    private static readonly ConcurrentDictionary<string, string> Texts = [];

    /// <summary>Takes the path without its extension, such as "Storage/Rows/Withdraw".</summary>
    public static string Sql(string path) => Text($"{path}.sql");

    public static string Text(string path) => Read(typeof(EmbeddedFiles).Assembly, $"Pnwsgd.Loader.{path.Replace('/', '.')}");

    public static string Read(Assembly assembly, string resource) => Texts.GetOrAdd(resource, _ =>
        {
            using var reader = new StreamReader(
                assembly.GetManifestResourceStream(resource) ?? throw new InvalidOperationException($"{resource} is not embedded.")
            );
            return reader.ReadToEnd();
        });
}
