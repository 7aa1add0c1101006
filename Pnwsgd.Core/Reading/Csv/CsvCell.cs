using nietras.SeparatedValues;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.Reading.Csv;

/// <summary>
/// Quoting within one cell. Sep starts a quoted stretch at any quote, so a stray one swallows separators and whole
/// rows without complaint; this is where that is noticed.
/// </summary>
internal static class CsvCell
{
    public static readonly Remark Open = new(
        DiagnosticCode.OpenQuote,
        "has a quote that is not closed. Put the whole value in quotes and double each quote inside it."
    );

    public static ReadOnlySpan<char> Text(ReadOnlySpan<char> cell, char separator) =>
        TryUnquote(cell, separator, out var text) ? text : cell;

    public static List<string> AllOf(SepReader.Row row, char separator)
    {
        var cells = new List<string>(row.ColCount);
        for (var i = 0; i < row.ColCount; i++)
        {
            cells.Add(Text(row[i].Span, separator).ToString());
        }

        return cells;
    }

    public static bool QuotesPairUp(SepReader.Row row, char separator, DiagnosticLog log, int line)
    {
        var open = FirstOpenQuote(row, separator);
        if (open >= 0)
        {
            log.Add(Open, new Place(line, open + 1), row[open].Span);
        }

        return open < 0;
    }

    /// <summary>The index of the first cell whose quotes do not pair up, or -1.</summary>
    public static int FirstOpenQuote(SepReader.Row row, char separator)
    {
        for (var i = 0; i < row.ColCount; i++)
        {
            if (!TryUnquote(row[i].Span, separator, out var text) || HoldsARow(text, separator, row.ColCount))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Two lone quotes in one column make a legal cell of all that lies between them. It has a row's worth of separators on each full line.</summary>
    private static bool HoldsARow(ReadOnlySpan<char> text, char separator, int width)
    {
        var lineEnds = text.Count('\n') is var feeds and > 0 ? feeds : text.Count('\r');
        return lineEnds > 0 && text.Count(separator) == lineEnds * (width - 1) && (text[0] == separator || text[^1] == separator);
    }

    /// <summary>False if the cell's quotes do not pair up.</summary>
    private static bool TryUnquote(ReadOnlySpan<char> cell, char separator, out ReadOnlySpan<char> text)
    {
        text = cell;
        if (!cell.Contains('"'))
        {
            return true;
        }

        var trimmed = FieldReader.Trim(cell);
        if (trimmed[0] != '"')
        {
            return trimmed.Count('"') % 2 == 0 && !trimmed.ContainsAny(separator, '\r', '\n');
        }

        if (trimmed is not ['"', .. var inner, '"'])
        {
            return false;
        }

        text = inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
        return inner.Count('"') == 2 * inner.Count("\"\"");
    }
}
