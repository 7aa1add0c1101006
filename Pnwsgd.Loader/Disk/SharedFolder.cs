namespace Pnwsgd.Loader.Disk;

/// <summary>A folder that others read while we write to it.</summary>
internal static class SharedFolder
{
    public static void WriteAtomically(string folder, string name, byte[] content)
    {
        var hidden = Path.Combine(folder, $".{name}.tmp");
        File.Delete(hidden);
        using (var file = new FileStream(hidden, FileMode.CreateNew))
        {
            file.Write(content);
        }

        File.Move(hidden, Path.Combine(folder, name), overwrite: true);
    }
}
