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
            new
            {
                recording.Utility,
                recording.Monitor.StationEID,
                recording.Monitor.MonitorID,
                Category = recording.IsTriggered ? "Triggered" : "Continuous",
                recording.Start,
                recording.End,
            }
        );
        return ComtradeRecording.Join([.. blocks.Select(block => new ComtradeFiles(block.Header, block.Configuration, block.Data))]);
    }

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
