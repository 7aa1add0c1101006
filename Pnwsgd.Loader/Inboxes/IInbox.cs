namespace Pnwsgd.Loader.Inboxes;

/// <summary>
/// A folder that a sender writes to, and so cannot be trusted: no call follows a link. Every fault of the inbox is a
/// <see cref="Faults.FaultException"/> that says its kind.
/// </summary>
internal interface IInbox : IDisposable
{
    const string Processed = "processed";
    const string Receipts = "receipts";

    /// <summary>Which server it is on, if any, as the end of a sentence.</summary>
    string Whereabouts => "";

    /// <summary>The regular files of the inbox itself, or of one subfolder, which need not exist.</summary>
    IReadOnlyList<InboxEntry> List(string? subfolder = null);

    /// <summary>Null unless there is a regular file of this name.</summary>
    InboxEntry? Find(string name, string? subfolder = null);

    void Download(string name, Stream target);

    /// <summary>Moves the file to processed/, where it never replaces another, or deletes it if it is given no name there.</summary>
    /// <returns>False if the file is no longer this entry. It is then left alone.</returns>
    bool TryClear(InboxEntry entry, string? processedName);

    void MoveBack(string processedName, string name);

    /// <summary>Writes the receipt under a hidden name first, so that the sender never reads half of one. Without content, removes it.</summary>
    void PutReceipt(string name, byte[]? content);
}

internal delegate IInbox OpenInbox(SourceSettings source, CancellationToken cancellation);

/// <summary>A file as a listing shows it. Two entries are equal only if the file has held still between them.</summary>
internal sealed record InboxEntry(string Name, long Length, DateTime Modified)
{
    private static readonly string[] TemporaryEndings = [".filepart", ".part", ".partial", ".tmp", ".crdownload"];

    /// <summary>The name is in another encoding than UTF-8, so it can be listed but not opened.</summary>
    public bool IsGarbled => Name.Contains('\uFFFD', StringComparison.Ordinal);

    /// <summary>Hidden, named as one of our subfolders, or named as clients name a file while they upload or edit it.</summary>
    public bool IsIgnored =>
        Name is ['.', ..] or ['~', '$', ..] or IInbox.Processed or IInbox.Receipts
        || TemporaryEndings.Any(ending => Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
