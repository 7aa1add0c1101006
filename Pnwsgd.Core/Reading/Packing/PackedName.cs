namespace Pnwsgd.Core.Reading.Packing;

/// <summary>Gives a file's own name from the one that it has when it is packed.</summary>
internal static class PackedName
{
    public static string WithoutGzip(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    /// <summary>An archive may come from any system, so both slashes end a folder.</summary>
    public static string WithoutFolders(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];
}
