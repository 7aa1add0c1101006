namespace Pnwsgd.Core.Schemas;

/// <summary>The JSON that describes one kind of export.</summary>
/// <param name="Name">Its file's name, without the folder.</param>
/// <param name="Text">The JSON.</param>
internal sealed record LayoutFile(string Name, string Text)
{
    public const string Folder = "layouts";

    private const string JsonSchema = "layout.schema.json";

    /// <summary>The program's own layouts and those of a schema folder, which replace any of the same name.</summary>
    public static List<LayoutFile> In(string schemaFolder) =>
        [
            .. new[] { schemaFolder, SchemaCatalog.InstalledFolder }
                .Select(folder => Path.Combine(folder, Folder))
                .Where(Directory.Exists)
                .SelectMany(Directory.GetFiles)
                .Where(path => Path.GetFileName(path) is not (['.', ..] or JsonSchema))
                .Where(path => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
                .DistinctBy(Path.GetFileName)
                .Select(path => new LayoutFile(Path.GetFileName(path), File.ReadAllText(path)))
                .OrderBy(file => file.Name, StringComparer.Ordinal),
        ];
}
