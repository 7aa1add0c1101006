using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reports;

/// <summary>For each utility and UTC day, the share of its streams' time that no gap, silence or missed reading covers.</summary>
internal sealed record HeatMap(string Span, IReadOnlyList<HeatDay> Days, IReadOnlyList<HeatRow> Rows)
{
    private const int MostDays = 35;

    private static readonly string[] Absences = [Gap.Check.Name, SilentStream.Name, MissedReadings.Check.Name];

    /// <summary>Null if there are no readings.</summary>
    public static HeatMap? Of(StoreSession session, RunResult run)
    {
        var counts = session.Query<(string Utility, DateTime Day, long Streams, long Readings)>(
            "SELECT UtilityID, Day, Streams, Readings FROM pnwsgd_store.DayCounts"
        );
        var past = counts.Select(count => count.Day).Where(day => day <= (run.To ?? run.Started)).ToList();
        if (past.Count == 0)
        {
            return null;
        }

        // Live data is shown up to yesterday, so that a stop is seen. Old data is shown where it ends.
        var yesterday = run.Started.Date.AddDays(-1);
        var last = run.To ?? (past.Max() < yesterday && (yesterday - past.Max()).Days < MostDays ? yesterday : past.Max());
        var length = Math.Clamp((last - (run.From ?? past.Min())).Days + 1, 1, MostDays);
        var days = Enumerable.Range(0, length).Select(i => last.AddDays(i + 1 - length)).ToList();
        var absences = run
            .Standing.Where(finding => Absences.Contains(finding.Check))
            .SelectMany(finding => finding.Faults())
            .ToLookup(fault => fault.Utility);
        var rows = counts
            .GroupBy(count => count.Utility)
            .OrderBy(utility => utility.Key, StringComparer.Ordinal)
            .Select(utility => new HeatRow(
                utility.Key,
                [
                    .. days.Select(day =>
                        CellOf(
                            day,
                            utility.Where(c => c.Day == day).Select(c => (c.Streams, c.Readings)).FirstOrDefault(),
                            absences[utility.Key],
                            day > utility.Min(c => c.Day)
                        )
                    ),
                ]
            ));
        return new HeatMap(
            $"{Date(days[0])} to {Date(last)}",
            [
                .. days.Select(
                    (day, i) =>
                        new HeatDay(Wording.Id(day.Day), i == 0 || day.Day == 1 ? day.ToString("MMM", CultureInfo.InvariantCulture) : "")
                ),
            ],
            [.. rows]
        );
    }

    private static string Date(DateTime day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static HeatCell CellOf(DateTime day, (long Streams, long Readings) count, IEnumerable<Finding> absences, bool hasBegun)
    {
        var (missing, streams) = (0.0, count.Streams);
        foreach (var finding in absences.Where(finding => finding.To > day && finding.From - day < TimeSpan.FromDays(1)))
        {
            var share = Math.Min(1, (finding.To!.Value - day).TotalDays) - Math.Max(0, (finding.From!.Value - day).TotalDays);
            missing += share;

            // A stream that is absent all day has no reading to be counted by.
            streams += share >= 1 && finding.Check != MissedReadings.Check.Name ? 1 : 0;
        }

        if (count.Readings == 0)
        {
            return new HeatCell(
                missing > 0 ? "none"
                    : hasBegun ? "empty"
                    : "before",
                missing > 0 ? "0"
                    : hasBegun ? "–"
                    : "",
                $"{Date(day)}: no readings"
            );
        }

        var percent = 100 * Math.Max(0, 1 - (missing / streams));
        return new HeatCell(
            percent switch
            {
                >= 100 => "full",
                >= 99 => "high",
                >= 90 => "middle",
                >= 50 => "low",
                _ => "none",
            },
            percent >= 100 ? "" : Wording.Id((long)percent),
            FormattableString.Invariant(
                $"{Date(day)}: {Math.Floor(percent * 100) / 100}% complete, {Wording.Count(count.Readings, "reading")} of {Wording.Count(count.Streams, "stream")}"
            )
        );
    }
}

internal sealed record HeatDay(string Number, string Month);

internal sealed record HeatRow(string Utility, IReadOnlyList<HeatCell> Cells);

/// <param name="Level">The page's class for it.</param>
/// <param name="Label">The percentage, so that colour is not the only sign.</param>
/// <param name="Title">The whole story.</param>
internal sealed record HeatCell(string Level, string Label, string Title);
