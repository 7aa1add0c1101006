using System.Security.Cryptography;

namespace Pnwsgd.Core.Writing;

/// <summary>A file appears whole or not at all, so it can be written straight into an inbox.</summary>
internal static class WholeFile
{
    /// <summary>Replaces what is there, which may be the file's own input.</summary>
    public static void Write(string path, Action<Stream> write) => Publish(path, write, mayReplace: _ => true);

    /// <summary>For a name that we chose and the user did not. False if a file with other bytes has it, which then stays.</summary>
    public static bool TryWriteNew(string path, Action<Stream> write) =>
        Publish(path, write, mayReplace: written => !File.Exists(path) || HashOf(path).SequenceEqual(HashOf(written)));

    private static bool Publish(string path, Action<Stream> write, Func<string, bool> mayReplace)
    {
        var hidden = Path.Combine(Directory.CreateDirectory(new FileInfo(path).DirectoryName!).FullName, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var output = File.Create(hidden))
            {
                write(output);
            }

            if (!mayReplace(hidden))
            {
                return false;
            }

            File.Move(hidden, path, overwrite: true);
            return true;
        }
        finally
        {
            File.Delete(hidden);
        }
    }

    private static byte[] HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return SHA256.HashData(file);
    }
}
