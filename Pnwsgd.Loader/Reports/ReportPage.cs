using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;
using static Pnwsgd.Loader.Reports.FindingRow;

namespace Pnwsgd.Loader.Reports;

/// <summary>The page that an operator reads in the morning. It shows the worst of each kind, so its size does not follow the number of streams.</summary>
internal sealed class ReportPage(IEnumerable<IFormatAudit> formats, StoreSession session, RunResult run)
{
    private const int MostOfOneKind = 8;
    private const int MostInAll = 600;
    private const int MostNews = 15;
    private const int MostMended = 5;

    private readonly Dictionary<string, SeriesCatalog[]> _catalogs = [];

    public void Write(Stream output)
    {
        var kinds = run.Findings.CountBy(finding => (finding.Utility, finding.Check)).Count();
        var shown = Math.Clamp(MostInAll / Math.Max(1, kinds), 1, MostOfOneKind);
        var ranked = ListedFinding.WorstFirst(run.Findings).ToList();
        var news = ranked.FindAll(finding => finding.News is not null);
        var model = new
        {
            Run = run,
            Level = run.Errors > 0 ? "error"
            : run.Warnings > 0 || run.IsIncomplete ? "warning"
            : "good",
            Started = Minute(run.Started),
            Scope = Scope(),
            Faults = run.Faults.Concat(run.Untold).ToList(),
            Changes = run.DescribeNews() ?? "Nothing is new since the last run.",
            News = news.Take(MostNews).Select(finding => new { Kind = finding.News, Row = Of(finding) }).ToList(),
            MoreNews = Beyond(news.Count, MostNews),
            Mended = run.Mended.Take(MostMended).Select(Of).ToList(),
            MoreMended = Beyond(run.Mended.Count, MostMended),
            HeatMap = HeatMap.Of(session, run),
            Utilities = ranked
                .GroupBy(finding => finding.Utility)
                .OrderByDescending(utility => Weight([.. utility]))
                .Select(
                    (utility, i) =>
                        new
                        {
                            Name = utility.Key ?? "No single utility",
                            Anchor = $"utility-{Wording.Id(i)}",
                            Checks = utility
                                .GroupBy(finding => finding.Check, (_, findings) => findings.ToList())
                                .OrderByDescending(Weight)
                                .Select(findings => Section(findings, shown))
                                .ToList(),
                        }
                )
                .ToList(),
        };

        output.Write(Encodings.Utf8.GetBytes(HtmlTemplate.Render("Reports/Report", model)));
    }

    private static string? Beyond(int count, int shown) => count > shown ? Wording.Number(count - shown) : null;

    private static (Severity, double) Weight(List<ListedFinding> findings) =>
        (findings.Max(finding => finding.Severity), findings.Sum(finding => finding.StreamHours));

    private string Scope()
    {
        var days =
            run.From is { } from ? $"the days from {Minute(from)[..10]} to {Minute(run.To)[..10]}"
            : run.IsFull ? "every day"
            : "yesterday and the days of new files";
        return $"Checked {Wording.Count(run.ReadingsChecked, "reading")} of {days}, and audited {Wording.Count(run.FilesAudited, "file")}."
            + (run.Accepted > 0 ? $" This page leaves out {Wording.Count(run.Accepted, "accepted finding")}." : "");
    }

    /// <summary>The worst findings of one check. A group has the plot of its first stream.</summary>
    private object Section(List<ListedFinding> findings, int shown) =>
        new
        {
            Name = findings[0].Check,
            Level = findings[0].Severity.Name(),
            Count = Wording.Number(findings.Count),
            More = Beyond(findings.Count, shown),
            Findings = findings.Take(shown).Select(finding => new { Row = Of(finding), Plot = PlotOf(finding.Faults()[0]) }).ToList(),
        };

    private Plot? PlotOf(Finding finding)
    {
        if (finding is not { Utility: { } utility } || (finding.Check != Gap.Check.Name && finding.Check != Spike.Check.Name))
        {
            return null;
        }

        var catalogs = _catalogs.GetValueOrDefault(utility)
            ?? (_catalogs[utility] = [.. formats.Select(format => format.SeriesOf(session, utility)).OfType<SeriesCatalog>()]);
        return catalogs
            .SelectMany(catalog =>
                catalog
                    .Streams.Values.Where(stream => stream.Facts.Id == finding.Subject)
                    .SelectMany(known => catalog.Read(Plot.Around(finding), TimeSpan.Zero, Cadence.Neighbours, known))
            )
            .Select(read => Plot.Of(finding, read.Series))
            .ToList()
            .FirstOrDefault();
    }
}
