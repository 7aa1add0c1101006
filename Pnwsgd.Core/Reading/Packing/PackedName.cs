namespace Pnwsgd.Core.Reading.Packing;

/// <summary>Gives a file's own name from the one that it has when it is packed.</summary>
internal static class PackedName
{
    private static readonly HashSet<string> SystemNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "Thumbs.db", "ehthumbs.db", "desktop.ini", "Icon\r", "__MACOSX", "$RECYCLE.BIN", "System Volume Information", "lost+found",
        "@eaDir", "#recycle",
    };

    public static string WithoutGzip(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    public static string WithoutPgp(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".PGP" or ".GPG" or ".ASC" ? name[..^4] : name;

    public static string Unpacked(string name) => WithoutGzip(WithoutPgp(name));

    /// <summary>An archive may come from any system, so both slashes end a folder.</summary>
    public static string WithoutFolders(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>What desktops, spreadsheets and file servers add to a folder, which then travels with it.</summary>
    public static bool IsSystemFile(string name) => name is ['.', ..] or ['~', '$', ..] || SystemNames.Contains(name);
}
