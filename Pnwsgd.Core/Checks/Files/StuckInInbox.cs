namespace Pnwsgd.Core.Checks.Files;

/// <summary>A file that has lain in an inbox for too long: the worker cannot take it or clear it, or its upload was abandoned.</summary>
internal static class StuckInInbox
{
    public const string Name = "stuck-in-inbox";

    public static Finding? Find(string source, string? utility, string name, DateTime modified, DateTime now, Thresholds thresholds) =>
        now - modified < thresholds.StuckInInbox
            ? null
            : new Finding
            {
                Check = Name,
                Utility = utility,
                Subject = name,
                Topic = source,
                From = modified,
                Message =
                    $"The file is still in the inbox of {source}. The worker's log says why, unless the worker is down or the name is that of an unfinished upload.",
            };
}
