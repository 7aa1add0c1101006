using nietras.SeparatedValues;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.Reading.Csv;

/// <summary>Rows of cells of any width, with their lines. Empty rows are passed over. It owns the text.</summary>
internal sealed class CsvInput : IDisposable
{
    private readonly DecodedText _text;
    private readonly Limits _limits;
    private readonly char _separator;
    private readonly int _linesAbove;
    private readonly SepReader _rows;
    private int _nextLine;
    private bool _hasQuotes;

    public CsvInput(DecodedText text, char separator, int linesAbove, Limits limits)
    {
        (_text, _separator, _linesAbove, _limits, _nextLine) = (text, separator, linesAbove, limits, linesAbove + 1);
        text.Overrun = () => RowTooLong(limits, _nextLine);
        _rows = new Sep(separator).Reader(o => o with { HasHeader = false, DisableColCountCheck = true }).From(text);
    }

    /// <summary>Where the row starts.</summary>
    public int Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>Without its quotes and the spaces around it. Empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column >= Count
            ? []
            : FieldReader.Trim(_hasQuotes ? CsvCell.Text(_rows.Current[column].Span, _separator) : _rows.Current[column].Span);

    public static RefusalException RowTooLong(Limits limits, int line) =>
        Limits.Exceeded(
            $"The row is longer than {Wording.Number(limits.RowLength)} characters, or has a quote that is never closed",
            nameof(Limits.RowLength),
            line
        );

    public bool IsQuoted(int column) => _hasQuotes && column < Count && _rows.Current[column].Span is ['"', ..];

    /// <exception cref="RefusalException">The row is too long, or a quote has swallowed what follows it. None of it is quoted.</exception>
    public bool Next()
    {
        while (_rows.MoveNext())
        {
            var row = _rows.Current;
            _text.MarkProgress();
            (Line, _nextLine, Count, _hasQuotes) = (_nextLine, row.LineNumberToExcl + _linesAbove, row.ColCount, row.Span.Contains('"'));
            if (row.Span.Length > _limits.RowLength)
            {
                throw RowTooLong(_limits, Line);
            }

            if (_hasQuotes && CsvCell.FirstOpenQuote(row, _separator) is >= 0 and var open)
            {
                throw new RefusalException(DiagnosticCode.OpenQuote, $"Cell {Wording.Id(open + 1)} {CsvCell.Open.Text}", Line);
            }

            // A DOS end-of-file mark can follow the last row.
            Filled = Count;
            while (Filled > 0 && this[Filled - 1] is "" or "\u001A")
            {
                Filled--;
            }

            if (Filled > 0)
            {
                return true;
            }
        }

        return false;
    }

    public List<string> Cells() => [.. Enumerable.Range(0, Filled).Select(column => this[column].ToString())];

    public void Dispose()
    {
        _rows.Dispose();
        _text.Dispose();
    }
}
