using Pnwsgd.Core.MeterData.Readings;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>
/// Lines among an export's rows that are no readings. They wait to see whether a header follows, whose title lines they may be.
/// Any other is an error, which repeats none of its words.
/// </summary>
/// <param name="firstTitles">Those above the file's first header.</param>
/// <param name="readings">Counts the lines that are refused.</param>
/// <param name="log">Takes the errors.</param>
internal sealed class StrayLines(IReadOnlyList<IReadOnlyList<string>> firstTitles, MeterReadings readings, DiagnosticLog log)
{
    private readonly HashSet<string> _labels = [.. firstTitles.Select(LabelOf)];
    private readonly List<(IReadOnlyList<string> Cells, int Line)> _lines = [];

    public int Count => _lines.Count;

    public List<IReadOnlyList<string>> Cells => _lines.ConvertAll(line => line.Cells);

    public void Add(IReadOnlyList<string> cells, int line)
    {
        if (Count == LayoutChoice.MostTitleLines)
        {
            Refuse();
        }

        _lines.Add((cells, line));
    }

    /// <summary>A header has come. Only lines like the first title lines pass, or a damaged last row would be lost among them.</summary>
    public void TakeAsTitles()
    {
        _lines.RemoveAll(line => IsProse(line.Cells) || _labels.Contains(LabelOf(line.Cells)));
        Refuse();
    }

    /// <summary>Words at the end of a file, such as a disclaimer, hold no reading unless the file was cut off in them.</summary>
    public void Finish(bool endsMidLine)
    {
        if (_lines is [var first, ..] && !endsMidLine && _lines.TrueForAll(line => IsProse(line.Cells)))
        {
            log.Add(
                DiagnosticCode.TitleRows,
                $"Skipped {Wording.Count(Count, "line")} of text after the last reading.",
                new Place(first.Line)
            );
            _lines.Clear();
        }

        Refuse();
    }

    public void Refuse()
    {
        foreach (var (cells, line) in _lines)
        {
            var (code, cause) = cells.Any(cell => cell.Contains("total", StringComparison.OrdinalIgnoreCase))
                ? (DiagnosticCode.TotalRow, "seems to be a total, and not a reading")
                : (MeterCodes.BadRecord, "has no date and time where the other rows have them, or is cut off");
            log.Add(code, $"This row {cause}. Mend or remove it, or ask the operator to have the layout skip such rows.", new Place(line));
            readings.Discard();
        }

        _lines.Clear();
    }

    private static bool IsProse(IReadOnlyList<string> cells) => cells is [var only] && !only.Any(char.IsAsciiDigit);

    private static string LabelOf(IReadOnlyList<string> cells) =>
        string.Concat(cells.First(cell => cell.Length > 0).Split(':')[0].Where(char.IsLetter)) is [_, ..] label
            ? label
            : $"{cells.Count} {cells[0]}";
}
