namespace Pnwsgd.Core.Writing;

internal static class WholeFile
{
    /// <summary>The file appears whole or not at all, so it can be written straight into an inbox, or over its own input.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var hidden = Path.Combine(Directory.CreateDirectory(new FileInfo(path).DirectoryName!).FullName, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var output = File.Create(hidden))
            {
                write(output);
            }

            File.Move(hidden, path, overwrite: true);
        }
        finally
        {
            File.Delete(hidden);
        }
    }
}
