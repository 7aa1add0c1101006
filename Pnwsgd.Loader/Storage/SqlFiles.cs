using System.Collections.Concurrent;

namespace Pnwsgd.Loader.Storage;

/// <summary>The .sql files that are embedded in the program.</summary>
internal static class SqlFiles
{
    private const string Prefix = "Pnwsgd.Loader.";

    private static readonly ConcurrentDictionary<string, string> Texts = [];

    /// <summary>Takes the path within the project, without the extension, such as "Storage/Queries/Withdraw".</summary>
    public static string Read(string path) => Texts.GetOrAdd(path, _ =>
    {
        using var stream = typeof(SqlFiles).Assembly.GetManifestResourceStream($"{Prefix}{path.Replace('/', '.')}.sql") ?? throw new FileNotFoundException(path);
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    });

    /// <summary>The files of a folder, in order of name.</summary>
    public static IEnumerable<Migration> In(string folder)
    {
        var prefix = $"{Prefix}{folder.Replace('/', '.')}.";
        return typeof(SqlFiles).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name[prefix.Length..^".sql".Length])
            .Order(StringComparer.Ordinal)
            .Select(name => new Migration(name, Read($"{folder}/{name}")));
    }
}
