using System.Text;

namespace Pnwsgd.Tests.Support;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("pnwsgd-test-").FullName;

    public string PathOf(string relative) => Path.Combine(Root, relative);

    public string Folder(string relative) => Directory.CreateDirectory(PathOf(relative)).FullName;

    public string Write(string relative, string text) => Write(relative, Encoding.UTF8.GetBytes(text));

    /// <summary>The file appears whole, so a running worker cannot see half of it.</summary>
    public string Write(string relative, byte[] bytes)
    {
        var (path, hidden) = (PathOf(relative), PathOf($".{Guid.NewGuid():N}"));
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(hidden, bytes);
        File.Move(hidden, path, overwrite: true);
        return path;
    }

    /// <summary>The files under a folder, relative to it and in order. None if there is no such folder.</summary>
    public string[] Files(string relative, SearchOption depth = SearchOption.AllDirectories) =>
        Directory.Exists(PathOf(relative))
            ?
            [
                .. Directory
                    .GetFiles(PathOf(relative), "*", depth)
                    .Select(path => Path.GetRelativePath(PathOf(relative), path))
                    .Order(StringComparer.Ordinal),
            ]
            : [];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
