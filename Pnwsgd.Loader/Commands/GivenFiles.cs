using System.CommandLine;
using Pnwsgd.Core;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;

namespace Pnwsgd.Loader.Commands;

/// <summary>The PATH arguments of load and validate.</summary>
internal static class GivenFiles
{
    private const string Name = "PATH";

    public static Argument<string[]> Argument() =>
        new(Name) { Description = "Files, or folders to search.", Arity = ArgumentArity.OneOrMore };

    /// <summary>In the order given. A folder's files, with those of its subfolders, come in the order that a worker would take them in.</summary>
    public static List<string> Of(Invocation call) =>
        [.. call.Value<string[]>(Name)!.SelectMany(path => Directory.Exists(path) ? In(path) : [Existing(path)])];

    public static string Existing(string path) => File.Exists(path) ? path : throw new UsageException($"There is no file {path}.");

    public static Package Open(string path, Limits limits, CancellationToken cancellation) =>
        DataFiles.Formats.Unpack(Archive.OriginalName(path, cancellation), () => InputFile.OpenRead(path), limits);

    private static List<string> In(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            IgnoreInaccessible = false,
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        };
        static InboxEntry EntryOf(FileInfo file) => new(file.Name, file.Length, file.LastWriteTimeUtc);

        var files = new DirectoryInfo(folder)
            .EnumerateFiles("*", options)
            .Where(file => Disk.Posix.IsRegular(file) && !EntryOf(file).IsIgnored && !IsOurs(file));
        return ArrivalOrder.Sort(files, EntryOf) is [_, ..] ordered
            ? [.. ordered.Select(file => file.FullName)]
            : throw new UsageException($"There are no files in {folder}.");
    }

    /// <summary>Receipts and reports lie beside the files in an inbox or a quarantine folder.</summary>
    private static bool IsOurs(FileInfo file) =>
        file.Extension is ".txt" or ".json"
            ? Path.GetExtension(Path.GetFileNameWithoutExtension(file.Name)) is ".receipt" or ".report"
            : file.Extension == ".ack" && file.Directory?.Name == IInbox.Receipts;
}
