using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Hsm.Checks;

/// <summary>A triggered recording of which some block has not come, or whose last block nobody has named.</summary>
internal static class IncompleteRecording
{
    public const string Name = "incomplete-recording";

    public static Finding For(Recording recording) =>
        new()
        {
            Check = Name,
            Utility = recording.Utility,
            Subject = recording.Monitor.ToString(),
            From = recording.Start,
            To = recording.Start,
            Amount = recording.MissingBlocks.Count(),
            Message = recording.DescribeMissing() is { } missing
                ? $"The recording lacks {missing}. Ask with: pnwsgd hsm request missing"
                : "No inventory has given the recording's LastBlockNumber, so more blocks may exist. Ask with: pnwsgd hsm request inventory",
        };
}
