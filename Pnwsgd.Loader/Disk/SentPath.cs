namespace Pnwsgd.Loader.Disk;

/// <summary>A path within an inbox. Only a forward slash ends a folder there, whatever system this is.</summary>
internal static class SentPath
{
    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>Empty for a file in the inbox itself.</summary>
    public static string Folder(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    public static string Join(params IEnumerable<string> parts) => string.Join('/', parts.Where(part => part.Length > 0));

    /// <summary>The file's folders, under names that are safe to make anywhere.</summary>
    public static string SafeFolder(string path) => Join(path.Split('/').SkipLast(1).Select(SafeName.Of));
}
