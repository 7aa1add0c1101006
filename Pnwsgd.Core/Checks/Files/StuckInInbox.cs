namespace Pnwsgd.Core.Checks.Files;

/// <summary>A file that has lain in an inbox for too long: the worker cannot take it or clear it, or its upload was abandoned.</summary>
internal static class StuckInInbox
{
    public const string Name = "stuck-in-inbox";

    public const string Unexplained = "The worker's log says why, unless the worker is down or the name is that of an unfinished upload.";

    public const string WithoutItsFile =
        "It is a checksum or a marker, and its file is not there. If it came after that file was taken, it had no effect: "
            + "set DoneFile to wait for it.";

    public static string Awaiting(string marker) => $"It waits for its marker, {marker}, which has not come.";

    public static Finding? Find(string source, string? utility, StuckFile file, DateTime now, Thresholds thresholds) =>
        now - file.Modified < thresholds.StuckInInbox
            ? null
            : new Finding
            {
                Check = Name,
                Utility = utility,
                Subject = file.Name,
                Topic = source,
                From = file.Modified,
                Message = $"The file is still in the inbox of {source}. {file.Why}",
            };
}

internal sealed record StuckFile(string Name, DateTime Modified, string Why);
