using Pnwsgd.Loader.Archive;

namespace Pnwsgd.Loader.Lake;

/// <summary>Keeps a lake out of the folders in which its files would be taken for something else.</summary>
internal sealed class LakePlace(Originals originals, JournalFiles journal, SourceList sources)
{
    public void Check(string directory)
    {
        bool Holds(string folder) => Closed(directory).StartsWith(Closed(folder), StringComparison.OrdinalIgnoreCase);

        var fault =
            File.Exists(directory) ? "is a file"
            : Holds(originals.Folder) || Holds(journal.Folder) ? "belongs to the archive or the journal"
            : sources.Find(source => source.Sftp is null && Holds(source.Inbox)) is { } source ? $"is in the inbox of {source.Name}"
            : null;
        if (fault is not null)
        {
            throw new UsageException($"{directory} {fault}. Give the lake a folder of its own.");
        }
    }

    private static string Closed(string folder) => Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
}
