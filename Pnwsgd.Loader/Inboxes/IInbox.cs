namespace Pnwsgd.Loader.Inboxes;

/// <summary>
/// A folder that a sender writes to, and so cannot be trusted: no call follows a link. A path starts at the inbox and has forward
/// slashes. Every fault of the inbox is a <see cref="Faults.FaultException"/> that says its kind.
/// </summary>
internal interface IInbox : IDisposable
{
    const string Processed = "processed";
    const string Receipts = "receipts";

    /// <summary>Which server it is on, if any, as the end of a sentence.</summary>
    string Whereabouts => "";

    /// <param name="folder">Empty for the inbox itself.</param>
    /// <param name="countsAsFile">Saves asking a server what an entry is, where its listing does not say.</param>
    Listing List(string folder, Predicate<string> countsAsFile);

    /// <summary>The entry as a listing would show it now. Null if nothing has its name any more.</summary>
    InboxEntry? Recheck(InboxEntry entry);

    bool Has(string path);

    /// <summary>Reads to the end, whatever size is listed.</summary>
    void Download(InboxEntry entry, Stream target);

    /// <summary>Makes the target's folders, and never replaces a file.</summary>
    void Move(string path, string target);

    /// <summary>Does nothing if there is no such file.</summary>
    void Delete(string path);

    /// <summary>Makes the folders, and writes under a hidden name first, so that nobody reads half of the file.</summary>
    void Put(string path, byte[] content);

    /// <summary>The files appear in this order.</summary>
    void PutAll(List<(string Path, byte[] Content)> files) => files.ForEach(file => Put(file.Path, file.Content));
}

internal delegate IInbox OpenInbox(SourceSettings source, CancellationToken cancellation);

/// <summary>The regular files and the plain folders in one folder.</summary>
internal sealed record Listing(List<InboxEntry> Files, List<string> Folders);

/// <summary>A file as a listing shows it, which need not be true. Two entries are equal if the file seems to have held still.</summary>
/// <param name="Name">Its path from the inbox.</param>
/// <param name="Length">Negative if the server gives none.</param>
/// <param name="Modified">By the server's clock.</param>
internal sealed record InboxEntry(string Name, long Length, DateTime Modified)
{
    /// <summary>Stands for a link or a folder that has taken a file's name.</summary>
    public static InboxEntry NoFile(string name) => new(name, long.MinValue, default);
}
