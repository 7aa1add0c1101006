namespace Pnwsgd.Loader.Disk;

/// <summary>A folder that others read while we write to it.</summary>
internal static class SharedFolder
{
    /// <summary>Replaces a file in one step, or removes it if there is no content.</summary>
    public static void Put(string folder, string name, byte[]? content)
    {
        if (content is null)
        {
            File.Delete(Path.Combine(folder, name));
            return;
        }

        var hidden = Path.Combine(folder, $".{name}.tmp");
        File.Delete(hidden);
        using (var file = new FileStream(hidden, FileMode.CreateNew))
        {
            file.Write(content);
        }

        File.Move(hidden, Path.Combine(folder, name), overwrite: true);
    }
}
