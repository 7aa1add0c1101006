namespace Pnwsgd.Core.Checks.Files;

/// <summary>A file that has lain in an inbox for too long: the worker cannot take it or clear it, or its upload was abandoned.</summary>
internal static class StuckInInbox
{
    public const string Name = "stuck-in-inbox";

    public const string Unexplained = "The worker's log says why, unless the worker is down.";

    public const string Unfinished = "Its name is that of an unfinished upload.";

    public const string WithoutItsFile =
        "It is a checksum or a marker, and its file is not there. If it came after that file was taken, it had no effect: "
            + "set DoneFile to wait for it.";

    private const string Waits = "It waits for its marker, ";

    public static string Awaiting(string marker) => $"{Waits}{marker}, which has not come.";

    /// <summary>Null where the cause may be the operator's.</summary>
    public static string? ToSender(Finding finding) =>
        finding.Message switch
        {
            var text when text.EndsWith(Unfinished, StringComparison.Ordinal) => $"The file is still in the inbox. {Unfinished}",
            var text when text.EndsWith(WithoutItsFile, StringComparison.Ordinal) => "It is a checksum or a marker without its file.",
            var text when text.IndexOf(Waits, StringComparison.Ordinal) is >= 0 and var start => text[start..],
            _ => null,
        };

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
