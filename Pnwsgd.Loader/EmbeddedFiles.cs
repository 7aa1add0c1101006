using System.Collections.Concurrent;

namespace Pnwsgd.Loader;

/// <summary>The SQL files and templates that are embedded in the program, by their path within the project.</summary>
internal static class EmbeddedFiles
{
    private static readonly ConcurrentDictionary<string, string> Texts = [];

    /// <summary>Takes the path without its extension, such as "Storage/Rows/Withdraw".</summary>
    public static string Sql(string path) => Text($"{path}.sql");

    public static string Text(string path) => Texts.GetOrAdd(path, _ =>
        {
            using var stream = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(ResourceName(path))
                ?? throw new InvalidOperationException($"{path} is not embedded.");
            using var reader = new StreamReader(stream);
            return reader.ReadToEnd();
        });

    /// <summary>The names of a folder's files, in order.</summary>
    public static IEnumerable<string> In(string folder) =>
        typeof(EmbeddedFiles)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourceName($"{folder}/"), StringComparison.Ordinal))
            .Select(name => name[ResourceName($"{folder}/").Length..])
            .Order(StringComparer.Ordinal);

    private static string ResourceName(string path) => $"Pnwsgd.Loader.{path.Replace('/', '.')}";
}
