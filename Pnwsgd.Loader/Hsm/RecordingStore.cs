using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Hsm;

/// <summary>The recordings that have been listed or sent.</summary>
internal sealed class RecordingStore(StoreSession session)
{
    public List<Recording> All() => Read(all: 1);

    public List<Recording> Incomplete() => Read(all: 0);

    /// <summary>Its blocks, joined.</summary>
    public ComtradeFiles FilesOf(Recording recording)
    {
        var blocks = session.Query<(long Number, byte[]? Header, byte[]? Configuration, byte[]? Data)>(
            EmbeddedFiles.Sql("Hsm/Blocks"),
            KeyOf(recording)
        );
        return ComtradeRecording.Join([.. blocks.Select(block => new ComtradeFiles(block.Header, block.Configuration, block.Data))]);
    }

    /// <summary>The date of the capability that its blocks name.</summary>
    public DateTime? CapabilityDateOf(Recording recording) =>
        session.Find<DateTime?>(EmbeddedFiles.Sql("Hsm/NamedCapability"), KeyOf(recording));

    private static object KeyOf(Recording recording) =>
        new
        {
            recording.Utility,
            recording.Monitor.StationEID,
            recording.Monitor.MonitorID,
            recording.Category,
            recording.Start,
            recording.End,
        };

    private List<Recording> Read(int all) =>
        [
            .. session
                .Query<(
                    string Utility, long Station, string Monitor, string Category, DateTime Start, DateTime End, long? Last,
                    string? Recipient, long? Block
                )>(EmbeddedFiles.Sql("Hsm/Recordings"), new { all })
                .GroupBy(row => row with { Block = null }, row => row.Block)
                .Select(blocks => (Row: blocks.Key, Numbers: blocks.OfType<long>().ToList()))
                .Select(r => new Recording(
                    r.Row.Utility,
                    r.Row.Recipient ?? "",
                    new MonitorIdentity(r.Row.Station, r.Row.Monitor),
                    r.Row.Category == "Triggered",
                    r.Row.Start,
                    r.Row.End,
                    r.Row.Last,
                    r.Numbers
                )),
        ];
}
