namespace Pnwsgd.Loader.Disk;

/// <summary>A folder that others read while we write to it.</summary>
internal static class SharedFolder
{
    /// <summary>Replaces a file in one step.</summary>
    public static void Put(string path, byte[] content)
    {
        var hidden = Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.tmp");
        File.Delete(hidden);
        using (var file = new FileStream(hidden, FileMode.CreateNew))
        {
            file.Write(content);
        }

        File.Move(hidden, path, overwrite: true);
    }
}
