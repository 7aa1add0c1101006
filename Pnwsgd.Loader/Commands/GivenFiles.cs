using System.CommandLine;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;

namespace Pnwsgd.Loader.Commands;

/// <summary>The PATH arguments of load and validate.</summary>
internal sealed class GivenFiles(
    Invocation call,
    GivenSource given,
    Unpacker unpacker,
    ArrivalOrder order,
    IEnumerable<IReceiptFormat> receipts
)
{
    private const string Name = "PATH";

    public static Argument<string[]> Argument() =>
        new(Name) { Description = "Files, or folders to search.", Arity = ArgumentArity.OneOrMore };

    /// <summary>In the order given. A folder's files, with those of its subfolders, come in the order that a worker would take them in.</summary>
    public List<string> Paths() =>
        [.. call.Value<string[]>(Name)!.SelectMany(path => Directory.Exists(path) ? In(path) : [Existing(path)])];

    public static string Existing(string path) => File.Exists(path) ? path : throw new UsageException($"There is no file {path}.");

    public Package Open(string path, Limits limits) =>
        unpacker.Open(given.Source, Originals.OriginalName(path, call.Stop), () => InputFile.OpenRead(path), limits, call.Stop);

    private List<string> In(string folder)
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
            .Where(file => Posix.IsRegular(file) && InboxNames.IsData(EntryOf(file)) && !receipts.Any(receipt => receipt.IsOurs(file)));
        return order.Sort(files, EntryOf) is [_, ..] ordered
            ? [.. ordered.Select(file => file.FullName)]
            : throw new UsageException($"There are no files in {folder}.");
    }
}
