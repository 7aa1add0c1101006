namespace Pnwsgd.Core.Checks.Files;

/// <summary>A refused file that nobody has mended, retried or discarded.</summary>
internal static class AgingQuarantine
{
    public const string Name = "aging-quarantine";

    public static IEnumerable<Finding> Find(IEnumerable<FileFacts> unmended, DateTime now, Thresholds thresholds) =>
        unmended
            .Where(file => now - file.ReceivedDateTime >= thresholds.AgingQuarantine)
            .Select(file =>
                file.Finding(
                    Name,
                    Severity.Warning,
                    $"The file is still in the quarantine. See why with: pnwsgd quarantine show {Wording.Id(file.FileID)}"
                ) with
                { From = file.ReceivedDateTime }
            );
}
