using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Loader.Export;

namespace Pnwsgd.Loader.Reports;

/// <summary>
/// What one source is told of its findings. It holds nothing that changes from run to run, such as the time, so that the same
/// findings give the same bytes.
/// </summary>
/// <param name="utilities">Whom the source sends for, in words.</param>
/// <param name="open">Worst first.</param>
/// <param name="closed">Those that the last run to close any has closed.</param>
internal sealed class Notice(string utilities, List<Told> open, List<ListedFinding> closed)
{
    public const string Page = "findings.html";
    public const string Table = "findings.csv";
    public const string StreamTable = "findings-streams.csv";

    private const string NothingIsOpen = "Nothing is open.";
    private const int MostOnPage = 200;
    private const int MostStreamsOnPage = 50;
    private const int MostClosed = 10;

    /// <summary>In the order in which they are to appear. One without content is not to be there.</summary>
    public List<(string Name, byte[]? Content)> Files() =>
        [(StreamTable, open.Exists(told => told.Finding.IsGroup) ? Streams() : null), (Table, Findings()), (Page, Html())];

    private static byte[] Csv(string[] columns, IEnumerable<object?[]> rows)
    {
        using var bytes = new MemoryStream();
        RowExport.WriteCsv(bytes, columns, rows);
        return bytes.ToArray();
    }

    private static object?[] RowOf(Told told)
    {
        var (f, message, toSend) = told;
        var opened = f.Opened.ToSecond().Iso();
        return [f.Id, f.Check, f.Utility, f.Subject, f.From?.Iso(), f.To?.Iso(), (long?)f.Streams, message, toSend, opened];
    }

    private byte[] Findings() =>
        Csv(
            ["id", "check", "utility", "subject", "from", "to", "streams", "message", "send", "opened"],
            open.Select(RowOf).DefaultIfEmpty([null, null, null, null, null, null, null, NothingIsOpen, null, null])
        );

    private byte[] Streams() =>
        Csv(
            ["id", "check", "utility", "stream", "from", "to", "message"],
            open.SelectMany(
                told => told.Finding.Members,
                (told, f) => new object?[] { told.Finding.Id, f.Check, f.Utility, f.Subject, f.From?.Iso(), f.To?.Iso(), f.Message }
            )
        );

    private byte[] Html()
    {
        var model = new
        {
            Utilities = utilities,
            Verdict = open.Count == 0 ? NothingIsOpen : $"{Wording.Count(open.Count, "finding")} {(open.Count == 1 ? "is" : "are")} open.",
            Level = open.Count == 0 ? "good" : "warning",
            Closed = closed.Count == 0 ? null : DescribeClosed(),
            Kinds = open.Select(told => told.Finding)
                .CountBy(finding => finding.Check)
                .Select(kind => new { Name = kind.Key, Count = Wording.Number(kind.Value) })
                .ToList(),
            Findings = open.Take(MostOnPage)
                .Select(told => new
                {
                    Row = FindingRow.Of(told.Finding with { Message = told.Message }),
                    told.ToSend,
                    IsEndless = told.Finding.To is null,
                    Streams = told.Finding.Members.Take(MostStreamsOnPage).Select(member => FindingRow.Text(member.Subject)).ToList(),
                    AreAll = told.Finding.Members.Count <= MostStreamsOnPage,
                })
                .ToList(),
            More = open.Count > MostOnPage ? Wording.Number(open.Count - MostOnPage) : null,
        };
        return Encodings.Utf8.GetBytes(HtmlTemplate.Render("Reports/Notice", model));
    }

    private string DescribeClosed()
    {
        List<string> ids = [.. closed.Select(finding => finding.Id).Order().Take(MostClosed).Select(Wording.Id)];
        ids.AddRange(closed.Count > MostClosed ? [$"{Wording.Number(closed.Count - MostClosed)} more"] : []);
        var (noun, verb) = closed.Count == 1 ? ("Finding", "was") : ("Findings", "were");
        return $"{noun} {Wording.List(ids, "and")} {verb} closed on {FindingRow.Minute(closed[0].Closed)} UTC.";
    }
}

/// <summary>A finding in the words that its utility gets.</summary>
internal sealed record Told(ListedFinding Finding, string Message, string ToSend)
{
    /// <summary>Null if it is for the operator alone, as every error is.</summary>
    public static Told? Of(ListedFinding finding, CheckGuide? guide) =>
        finding.Severity != Severity.Error && guide is { ToSend: { } toSend } && guide.Retell(finding) is { } message
            ? new Told(finding, message, toSend)
            : null;
}
