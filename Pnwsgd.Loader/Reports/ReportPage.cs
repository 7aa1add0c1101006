using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reports;

/// <summary>The page that an operator reads in the morning. It shows the worst of each kind, so its size does not follow the number of streams.</summary>
internal sealed class ReportPage(IEnumerable<IFormatAudit> formats, StoreSession session, RunResult run)
{
    private const int MostOfOneKind = 8;
    private const int MostInAll = 600;

    private readonly Dictionary<string, SeriesCatalog[]> _catalogs = [];

    public void Write(Stream output)
    {
        var kinds = run.Findings.CountBy(finding => (finding.Utility, finding.Check)).Count();
        var shown = Math.Clamp(MostInAll / Math.Max(1, kinds), 1, MostOfOneKind);
        var model = new
        {
            Run = run,
            Level = run.Errors > 0 ? "error"
            : run.Warnings + run.Faults.Count > 0 ? "warning"
            : "good",
            Started = Minute(run.Started),
            Scope = Scope(),
            HeatMap = HeatMap.Of(session, run),
            Utilities = run
                .Findings.GroupBy(finding => finding.Utility)
                .OrderByDescending(utility => (utility.Max(finding => finding.Severity), utility.Count()))
                .Select(
                    (utility, i) =>
                        new
                        {
                            Name = utility.Key ?? "No single utility",
                            Anchor = $"utility-{Wording.Id(i)}",
                            Checks = utility.GroupBy(finding => finding.Check).Select(check => Section([.. check], shown)).ToList(),
                        }
                )
                .ToList(),
        };

        output.Write(Encodings.Utf8.GetBytes(HtmlTemplate.Render("Reports/Report", model)));
    }

    private static string Minute(DateTime? time) => time?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "";

    private string Scope()
    {
        var days =
            run.From is { } from ? $"the days from {Minute(from)[..10]} to {Minute(run.To)[..10]}"
            : run.IsFull ? "every day"
            : "yesterday and the days of new files";
        return $"Checked {Wording.Count(run.ReadingsChecked, "reading")} of {days}, and audited {Wording.Count(run.FilesAudited, "file")}. "
            + $"{Wording.Count(run.Opened, "finding")} opened and {Wording.Number(run.Closed)} closed.";
    }

    /// <summary>The most recent findings of one check, and among those the longest.</summary>
    private object Section(List<Finding> findings, int shown) =>
        new
        {
            Name = findings[0].Check,
            Level = findings[0].Severity.Name(),
            Count = Wording.Number(findings.Count),
            More = findings.Count > shown ? Wording.Number(findings.Count - shown) : null,
            Findings = findings
                .OrderByDescending(finding => (finding.To?.Date, finding.To - finding.From))
                .Take(shown)
                .Select(finding => new
                {
                    Subject = Wording.OneLine(Wording.Shorten(finding.Subject)),
                    From = Minute(finding.From),
                    To = finding.To == finding.From ? "" : Minute(finding.To),
                    Message = Wording.OneLine(Wording.Shorten(finding.Message, 400)),
                    Plot = PlotOf(finding),
                })
                .ToList(),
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
