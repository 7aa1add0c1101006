namespace Pnwsgd.Core.Reading;

/// <summary>A file to read: an upload, or one that came compressed in an upload.</summary>
/// <param name="Name">As sent. For an entry of a zip, its path in the zip.</param>
/// <param name="Open">Opens the content from its start, as often as needed. It may throw a refusal, and so may the stream.</param>
internal sealed record InputFile(string Name, Func<Stream> Open)
{
    /// <summary>The name that says what the content is: without folders or ".gz".</summary>
    public string MessageName { get; init; } = Name;

    /// <summary>The entry's number in its zip, from 1. Zero for a file that is the whole upload.</summary>
    public int Entry { get; init; }

    /// <summary>Whether the content's bytes differ from the upload's.</summary>
    public bool IsUnpacked { get; init; }

    /// <summary>"xlsx" or "xls" if the content is a workbook's cells, written as CSV. Its numbers are then those without quotes.</summary>
    public string? WorkbookExtension { get; init; }

    /// <summary>A shared, sequential read that does not stop the file from being renamed meanwhile.</summary>
    public static FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.SequentialScan);
}
