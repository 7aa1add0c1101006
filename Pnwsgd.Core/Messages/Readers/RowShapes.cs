using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Messages.Readers;

internal enum RowShape
{
    Data,

    /// <summary>Empty, or the header again.</summary>
    Skipped,

    /// <summary>It has been reported as an error, and its cells cannot be trusted.</summary>
    Broken,
}

/// <summary>Tells rows of data from empty rows, repeated headers, totals and rows of the wrong width.</summary>
internal sealed partial class RowShapes(CsvHeader header, char separator, Vocabulary utilities, DiagnosticLog log)
{
    private static readonly Remark EmptyRow = new(DiagnosticCode.EmptyRows, "An empty row was skipped.");
    private static readonly Remark Trailing = new(DiagnosticCode.ExtraColumn, "Ignored the empty cells after the last column.", "trailing");

    private (int Width, int Line)? _first;

    public RowShape Of(SepReader.Row row, int line, bool hasQuotes, string? utility)
    {
        if (hasQuotes && !CsvCell.QuotesPairUp(row, separator, log, line))
        {
            return RowShape.Broken;
        }

        // Nearly every row is as wide as the header and the first row, and from the same utility.
        return
            row.ColCount == header.Width
            && row.ColCount == _first?.Width
            && utility is not null
            && row[header.UtilityColumn].Span.Trim('"').SequenceEqual(utility)
            ? RowShape.Data
            : Examine(CsvCell.AllOf(row, separator), line);
    }

    [GeneratedRegex(
        @"\A\s*((grand ?|sub-?)?totals?|sum|\(\d+ rows?( affected)?\)):?\s*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Total();

    private RowShape Examine(List<string> cells, int line)
    {
        // A DOS end-of-file mark can follow the last row.
        var filled = cells.FindLastIndex(cell => FieldReader.Trim(cell) is not ("" or "\u001A")) + 1;
        var namesUtility = header.UtilityColumn < cells.Count && utilities.Find(cells[header.UtilityColumn]) is not null;
        if (filled == 0 || (!namesUtility && header.IsRepeatedBy(cells)))
        {
            log.Add(
                filled == 0 ? EmptyRow : new Remark(DiagnosticCode.RepeatedHeader, "The header stands here again, and was skipped."),
                new Place(line)
            );
            return RowShape.Skipped;
        }

        if (!namesUtility && cells.Exists(Total().IsMatch))
        {
            return Refuse(DiagnosticCode.TotalRow, "This is a row of totals, not data. Remove it.", line);
        }

        if (cells.Count < header.Width)
        {
            return Refuse(
                DiagnosticCode.ShortRow,
                $"{Widths(cells.Count)} Complete the row; if the file was cut off, upload it again.",
                line
            );
        }

        if (filled > header.Width)
        {
            return TooLong(cells.Count, line);
        }

        // An unquoted separator pushes a blank last cell past the header. Only if every row ends so is it a habit.
        var first = _first ??= (cells.Count, line);
        if (cells.Count > first.Width && IsOdd(cells.Count))
        {
            return TooLong(cells.Count, line);
        }

        if (cells.Count < first.Width && IsOdd(first.Width))
        {
            _first = (cells.Count, line);
            return TooLong(first.Width, first.Line);
        }

        if (cells.Count > header.Width)
        {
            log.Add(Trailing, new Place(line, header.Width + 1));
        }

        return RowShape.Data;
    }

    private bool IsOdd(int width) => width != header.Width && width != header.FullWidth;

    private string Widths(int cells) => $"The row has {Wording.Count(cells, "cell")} and the header has {Wording.Number(header.Width)}.";

    private RowShape TooLong(int cells, int line) =>
        Refuse(DiagnosticCode.LongRow, $"{Widths(cells)} Put quotes around a value that holds the separator.", line);

    private RowShape Refuse(DiagnosticCode code, string message, int line)
    {
        log.Add(code, message, new Place(line));
        return RowShape.Broken;
    }
}
