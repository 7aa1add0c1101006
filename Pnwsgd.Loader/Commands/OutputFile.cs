using System.CommandLine;
using Pnwsgd.Core.Writing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Commands;

/// <summary>The file that --out names.</summary>
internal sealed class OutputFile(Invocation call, IStore store, Originals originals, JournalFiles journal)
{
    public static Option<string> Option(string description = "A file. Without it, standard output.") =>
        new("--out") { Description = description, HelpName = "PATH" };

    public static bool IsFolder(string path) => Directory.Exists(path) || Path.EndsInDirectorySeparator(path);

    /// <summary>To --out, or else to standard output. Where the output has a proper name, --out may be a folder, in which nothing is replaced.</summary>
    public void Write(Action<Stream> write, string? name = null)
    {
        if (call.Value<string>("--out") is not { } path)
        {
            write(call.Terminal.Output);
        }
        else if (name is null || !IsFolder(path))
        {
            Write(path, write);
        }
        else if (!WholeFile.TryWriteNew(Allowed(Path.Combine(path, name)), write))
        {
            throw new UsageException($"{Path.Combine(path, name)} exists, with other content. To replace it, give --out that path.");
        }
    }

    public void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(Allowed(path));
        if (target.Exists && !Posix.IsRegular(target))
        {
            // A device, a pipe or a link is written to, never replaced.
            using var special = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
            write(special);
            return;
        }

        WholeFile.Write(path, write);
    }

    private string Allowed(string path)
    {
        var full = Path.GetFullPath(path);
        string[] endings = ["", "-wal", "-shm"];
        string[] folders = [originals.Folder, journal.Folder];
        return
            endings.Any(ending => full.Equals(store.Location + ending, StringComparison.OrdinalIgnoreCase))
            || folders.Any(folder => full.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase))
            ? throw new UsageException($"{full} belongs to the database or the archive. Give --out another path.")
            : path;
    }
}
