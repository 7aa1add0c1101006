using System.Text.Json;
using System.Text.Json.Serialization;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Inboxes;

namespace Pnwsgd.Loader.Polling;

/// <summary>
/// Keeps each download, with a note of what it is, from its first byte until it has its verdict. A server may remove a file as soon
/// as it has been read, and the worker may then die or lose its database. Only the holder of the source's claim uses the folder.
/// </summary>
internal sealed class HeldDownloads(SourceSettings source, DataDirectory data)
{
    private const string NoteEnding = ".note";

    private readonly string _folder = Path.Combine(data.Folder("downloads"), source.Name);
    private readonly Dictionary<InboxEntry, HeldDownload> _left = [];

    /// <summary>What earlier passes left, oldest first.</summary>
    public List<HeldDownload> ReadLeftOvers()
    {
        _left.Clear();
        foreach (var note in (Directory.Exists(_folder) ? Directory.GetFiles(_folder, $"*{NoteEnding}") : []).Order(StringComparer.Ordinal))
        {
            // A note only grows, so a kill can tear no more than its last line. Its first is written before the download begins.
            if (File.ReadLines(note).Select(Parse).LastOrDefault(state => state is not null) is { } state)
            {
                _left[state.Entry] = state with { Path = note[..^NoteEnding.Length] };
            }
            else
            {
                Delete(note[..^NoteEnding.Length]);
            }
        }

        return [.. _left.Values];
    }

    public HeldDownload? Of(InboxEntry entry) => _left.GetValueOrDefault(entry);

    /// <summary>Replaces what is held of the entry.</summary>
    public SpoolFile Begin(InboxEntry entry)
    {
        Release(entry);
        Directory.CreateDirectory(_folder);
        var held = Note(new HeldDownload(entry) { Path = Path.Combine(_folder, $"{Guid.CreateVersion7():N}") });
        return new SpoolFile(held.Path) { IsKept = true };
    }

    /// <summary>Notes that the download is all that there will be of the file.</summary>
    public HeldDownload Accept(InboxEntry entry, RefusalException? refusal) =>
        Note(_left[entry] with { IsAccepted = true, Code = refusal?.Code.Name, Cause = refusal?.Message });

    public void Release(InboxEntry entry)
    {
        if (_left.Remove(entry, out var held))
        {
            Delete(held.Path);
        }
    }

    private static void Delete(string path)
    {
        File.Delete(path);
        File.Delete(path + NoteEnding);
    }

    private static HeldDownload? Parse(string line)
    {
        try
        {
            return Json<PollingJson>.Read<HeldDownload>(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private HeldDownload Note(HeldDownload state)
    {
        File.AppendAllText(state.Path + NoteEnding, $"\n{Json<PollingJson>.Line(state)}");
        return _left[state.Entry] = state;
    }
}

/// <param name="Entry">As the inbox listed it.</param>
internal sealed record HeldDownload(InboxEntry Entry)
{
    /// <summary>Where its bytes are, until they move to the archive.</summary>
    [JsonIgnore]
    public string Path { get; init; } = "";

    public bool IsAccepted { get; init; }

    /// <summary>With the cause, why it is to be refused unread.</summary>
    public string? Code { get; init; }

    public string? Cause { get; init; }

    [JsonIgnore]
    public RefusalException? Refusal => Code is null ? null : new(DiagnosticCode.Error(Code), Cause ?? "");
}

[JsonSerializable(typeof(HeldDownload))]
internal sealed partial class PollingJson : JsonSerializerContext;
