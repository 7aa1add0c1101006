namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>What text and binary data have in common about the bytes that follow their last sample.</summary>
internal static class SpareBytes
{
    /// <summary>Ctrl-Z.</summary>
    public const byte EndOfFile = 0x1A;

    /// <summary>A recorder that writes whole sectors leaves less than one of stale bytes. Padding may be of any length.</summary>
    public const int MostStale = 512;

    public const string Topic = "spare bytes";

    /// <summary>Whether the recording's last declared sample is there, so that what follows cannot be the remains of it.</summary>
    /// <param name="configuration">It declares the number of samples.</param>
    /// <param name="isWhole">A mere block does not know how many samples came before it, and goes by their numbers.</param>
    /// <param name="count">The samples before the bytes.</param>
    /// <param name="last">The number of the last of them.</param>
    /// <param name="startsSample">The bytes start as the next sample would, so it matters whether numbers run from 0 or 1.</param>
    public static bool FollowAllSamples(ComtradeConfiguration configuration, bool isWhole, long count, long last, bool startsSample) =>
        configuration.DeclaredSamples is > 0 and var declared
        && (count >= declared || (!isWhole && (startsSample ? last == declared : last >= declared - 1)));

    public static void Report(int length, bool isPadding, ComtradeLog log) =>
        log.Repair(
            Topic,
            isPadding
                ? $"The COMTRADE data ends in {Wording.Count(length, "byte")} of padding, which is ignored. Leave it out."
                : $"The COMTRADE data has {Wording.Count(length, "spare byte")} after its last sample. End it with a whole sample."
        );
}
