using Pnwsgd.Core.Checks.Listing;

namespace Pnwsgd.Loader.Reports;

/// <summary>A finding in the words and lengths that a page shows.</summary>
/// <param name="Id">For the commands.</param>
/// <param name="Check">Its name.</param>
/// <param name="Level">The page's class for its severity.</param>
/// <param name="Utility">Empty if it has none.</param>
/// <param name="Subject">What it is on.</param>
/// <param name="From">Empty if it has none.</param>
/// <param name="To">Empty also for an instant.</param>
/// <param name="Size">How much data it affects.</param>
/// <param name="Message">What is wrong.</param>
internal sealed record FindingRow(
    string Id,
    string Check,
    string Level,
    string Utility,
    string Subject,
    string From,
    string To,
    string Size,
    string Message
)
{
    public static FindingRow Of(ListedFinding finding) =>
        new(
            Wording.Id(finding.Id),
            finding.Check,
            finding.Severity.Name(),
            Text(finding.Utility ?? ""),
            Text(finding.Subject),
            Minute(finding.From),
            finding.To == finding.From ? "" : Minute(finding.To),
            SizeOf(finding),
            Text(finding.Message, 1000)
        );

    public static string Text(string text, int length = 200) => Wording.OneLine(Wording.Shorten(text, length));

    public static string Minute(DateTime? time) => time?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "";

    /// <summary>It follows from the finding's own times, so it stands still for one that has no end.</summary>
    private static string SizeOf(ListedFinding finding)
    {
        var length = (finding.To - finding.From) switch
        {
            { TotalHours: > 48 } span => span.TotalDays.ToString("#,0.#' days'", CultureInfo.InvariantCulture),
            { TotalMinutes: > 90 } span => span.TotalHours.ToString("0.#' hours'", CultureInfo.InvariantCulture),
            { TotalSeconds: > 90 } span => span.TotalMinutes.ToString("0' minutes'", CultureInfo.InvariantCulture),
            { TotalSeconds: >= 1 } span => Wording.Count((long)span.TotalSeconds, "second"),
            _ => null,
        };
        string?[] parts = [finding.IsGroup ? Wording.Count(finding.Streams!.Value, "stream") : null, length];
        return string.Join(", ", parts.OfType<string>());
    }
}
