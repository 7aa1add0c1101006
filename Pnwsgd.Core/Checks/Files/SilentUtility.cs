namespace Pnwsgd.Core.Checks.Files;

/// <summary>A utility from which no file at all has come for too long.</summary>
internal static class SilentUtility
{
    public const string Name = "silent-utility";

    /// <param name="lastHeard">Each utility's last upload; for one that has an inbox and has never sent, the first upload from anyone.</param>
    /// <param name="now">The time of the run.</param>
    /// <param name="thresholds">The settings.</param>
    public static IEnumerable<Finding> Find(IReadOnlyDictionary<string, DateTime> lastHeard, DateTime now, Thresholds thresholds) =>
        lastHeard
            .Where(utility => now - utility.Value >= thresholds.SilentUtility)
            .Select(utility => new Finding
            {
                Check = Name,
                Utility = utility.Key,
                Subject = utility.Key,
                From = utility.Value,
                Horizon = now.Date,
                Message = $"No file has come from {utility.Key}. Check its source with pnwsgd status, and then call the utility.",
            });
}
