using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>What a name alone says of a file or folder that a sender has written.</summary>
internal static class InboxNames
{
    private static readonly string[] TemporaryEndings =
    [
        ".filepart", ".part", ".partial", ".tmp", ".temp", ".crdownload", ".download", ".writing", ".uploading", ".inprogress",
        ".in-progress", ".incomplete", "._COPYING_", ".lock", ".swp", "~",
    ];

    /// <summary>The name is in another encoding than UTF-8, so it can be listed but not opened.</summary>
    public static bool IsGarbled(string path) => path.Contains('\uFFFD', StringComparison.Ordinal);

    /// <summary>Hidden, made by a desktop or a file server, or named as one of our folders.</summary>
    public static bool IsSystem(string path) =>
        path is IInbox.Processed or IInbox.Receipts || PackedName.IsSystemFile(SentPath.Name(path));

    /// <summary>Named as clients name a file while they upload or edit it.</summary>
    public static bool IsTemporary(string path) =>
        Array.Exists(TemporaryEndings, ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        || SentPath.Name(path) == "_temporary";

    /// <summary>None of the above, and no checksum or marker.</summary>
    public static bool IsData(InboxEntry entry) => !IsSystem(entry.Name) && !IsTemporary(entry.Name) && SideFile.Of(entry, null) is null;
}
