using System.CommandLine;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Loader.Commands;

/// <summary>The file that --out names.</summary>
internal static class OutputFile
{
    public static Option<string> Option(string description = "A file. Without it, standard output.") =>
        new("--out") { Description = description, HelpName = "PATH" };

    public static bool IsFolder(string path) => Directory.Exists(path) || Path.EndsInDirectorySeparator(path);

    /// <summary>To --out, or else to standard output. Where the output has a proper name, --out may be a folder.</summary>
    public static void Write(Invocation call, Action<Stream> write, string? name = null)
    {
        if (call.Value<string>("--out") is { } path)
        {
            Write(name is not null && IsFolder(path) ? Path.Combine(path, name) : path, write);
        }
        else
        {
            write(call.Terminal.Output);
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(path);
        if (target.Exists && !Disk.Posix.IsRegular(target))
        {
            // A device, a pipe or a link is written to, never replaced.
            using var special = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
            write(special);
            return;
        }

        WholeFile.Write(path, write);
    }
}
