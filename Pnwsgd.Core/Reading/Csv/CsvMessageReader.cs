using nietras.SeparatedValues;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Tables;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core.Reading.Csv;

/// <summary>Streams a PNWSGD CSV message. Its utility and creation time come from its name.</summary>
internal sealed class CsvMessageReader(DecodedText text, ReadContext context) : IMessageReader
{
    private static readonly Remark EmptyRow = new(DiagnosticCode.EmptyRows, "An empty row was skipped.");
    private static readonly Remark Trailing = new(DiagnosticCode.ExtraColumn, "Ignored the empty cells after the last column.", "trailing");
    private static readonly Remark TextFormula = new(DiagnosticCode.TextFormula, "was read as the text between its quotes. Write the text alone.");

    private readonly Identity _identity = new(context, "csv");
    private readonly FieldReader _utility = new(context.Options.Schemas.Utility, context, isXml: false);
    private SepReader? _rows;
    private CsvPreamble _preamble = new(',', 0);
    private CsvHeader? _header;
    private RowBuilder? _row;
    private int _nextLine = 1;

    public long Rows => _row?.Rows ?? 0;

    public static RefusalException RowTooLong(Limits limits, int line) => Limits.Exceeded(
        $"The row is longer than {Wording.Number(limits.RowLength)} characters, or has a quote that is never closed", nameof(Limits.RowLength), line);

    public MessageHeader? ReadHeader()
    {
        _preamble = CsvPreamble.Skip(text, context);
        context.Conventions.Separator = _preamble.Separator;
        _nextLine += _preamble.Lines;
        text.Overrun = () => RowTooLong(context.Options.Limits, _nextLine);
        _rows = new Sep(_preamble.Separator).Reader(o => o with { HasHeader = false, DisableColCountCheck = true }).From(text);

        NextRow(out var line);
        if (!QuotesPairUp(_rows.Current, line))
        {
            return null;
        }

        var name = _identity.Name;
        _header = new CsvHeader(CellsOf(_rows.Current), name?.Transaction, context.Options.Schemas);
        if (_header.Check(context.Log, line))
        {
            _row = new RowBuilder(_header.Transaction, context, isXml: false);
        }
        else
        {
            _identity.CheckName(null, _header.Transaction, null);
        }

        if (name is null)
        {
            return null;
        }

        _identity.CheckSender(name.Utility);
        _identity.CheckCreationTime(name.Created);
        return new MessageHeader(name.Utility, _header.Transaction.Name, name.Created);
    }

    public void ReadRows(IRowSink sink)
    {
        if (_row is not { } row || _header is not { } header)
        {
            return;
        }

        row.Sink = sink;
        while (NextRow(out var line))
        {
            var cells = _rows!.Current;
            var hasQuotes = cells.Span.Contains('"');
            if (hasQuotes && !QuotesPairUp(cells, line))
            {
                row.Discard();
            }
            else if (IsOrdinary(cells, header, row.Utility) || IsData(cells, header, line))
            {
                Read(cells, header, row, line, hasQuotes);
            }
        }

        if (row.Utility is null)
        {
            _identity.CheckName(null, header.Transaction, null);
        }

        if (row.Rows == 0 && _identity.Name is { } name)
        {
            _utility.Read(name.Utility, 0, 0);
            context.Log.Add(DiagnosticCode.NoRows, "The file has a header and no rows, so it changes nothing. Check the export if it should have some.");
        }
    }

    public void Dispose()
    {
        _rows?.Dispose();
        text.Dispose();
    }

    /// <summary>Nearly every row: as wide as the header, and from the same utility as the rows before it.</summary>
    private static bool IsOrdinary(SepReader.Row cells, CsvHeader header, string? utility) =>
        cells.ColCount == header.Width && utility is not null && cells[header.UtilityColumn].Span.Trim('"').SequenceEqual(utility);

    private static bool IsTotal(string cell) => CsvHeader.Fold(cell) is "TOTAL" or "TOTALS" or "GRANDTOTAL" or "SUBTOTAL" or "SUM";

    private bool NextRow(out int line)
    {
        line = _nextLine;
        if (!_rows!.MoveNext())
        {
            return false;
        }

        text.MarkProgress();
        _nextLine = _rows.Current.LineNumberToExcl + _preamble.Lines;
        return _rows.Current.Span.Length <= context.Options.Limits.RowLength ? true : throw RowTooLong(context.Options.Limits, line);
    }

    /// <summary>Sorts out empty rows, repeated headers, totals and rows of the wrong width.</summary>
    private bool IsData(SepReader.Row row, CsvHeader header, int line)
    {
        // A DOS end-of-file mark can follow the last row.
        if (!row.Span.ContainsAnyExcept(_preamble.Separator, '\u001A'))
        {
            context.Log.Add(EmptyRow, new Place(line));
            return false;
        }

        var cells = CellsOf(row);
        var filled = cells.FindLastIndex(cell => !FieldReader.Trim(cell).IsEmpty) + 1;
        var namesUtility = header.UtilityColumn < cells.Count && _utility.Field.Vocabulary?.Find(cells[header.UtilityColumn]) is not null;
        if (filled == 0)
        {
            context.Log.Add(EmptyRow, new Place(line));
            return false;
        }

        if (!namesUtility && header.IsRepeatedBy(cells))
        {
            context.Log.Add(DiagnosticCode.RepeatedHeader, "The header stands here again, and was skipped.", new Place(line));
            return false;
        }

        var (code, problem) = true switch
        {
            _ when !namesUtility && cells.Exists(IsTotal) => (DiagnosticCode.TotalRow, "This is a row of totals, not data. Remove it."),
            _ when cells.Count < header.Width => (
                DiagnosticCode.ShortRow,
                $"The row has {Wording.Count(cells.Count, "cell")} and the header has {Wording.Number(header.Width)}. Complete the row; if the file was cut off, upload it again."),
            _ when filled > header.Width => (
                DiagnosticCode.LongRow,
                $"The row has {Wording.Count(filled, "cell")} and the header has {Wording.Number(header.Width)}. Put quotes around a value that holds the separator."),
            _ => (null, ""),
        };
        if (code is not null)
        {
            context.Log.Add(code, problem, new Place(line));
            _row!.Discard();
        }
        else if (cells.Count > header.Width)
        {
            context.Log.Add(Trailing, new Place(line, header.Width + 1));
        }

        return code is null;
    }

    private void Read(SepReader.Row cells, CsvHeader header, RowBuilder row, int line, bool hasQuotes)
    {
        var utility = _utility.Read(hasQuotes ? Unquoted(cells, header.UtilityColumn) : cells[header.UtilityColumn].Span, line, header.UtilityColumn + 1);
        if (!utility.IsNull && row.Utility is null)
        {
            row.Utility = utility.Text;
            _identity.CheckName(row.Utility, header.Transaction, null);
        }
        else if (!utility.IsNull && utility.Text != row.Utility)
        {
            var other = new Remark(DiagnosticCode.WrongUtility, $"differs from {row.Utility} in the rows above. A file holds one utility's data.");
            context.Log.Add(other, new Place(line, header.UtilityColumn + 1, _utility.Field.Name), utility.Text);
        }

        row.Begin(line);
        for (var field = 0; field < header.FieldColumns.Length; field++)
        {
            if (header.FieldColumns[field] is var column and >= 0)
            {
                var value = hasQuotes ? Unquoted(cells, column) : cells[column].Span;
                if (value is ['\'' or '=', ..] && row.Fields[field].Field is { IsFreeText: true } textField)
                {
                    value = AsText(value, new Place(line, column + 1, textField.Name));
                }

                row.Set(field, value, line, column + 1);
            }
        }

        row.End();
    }

    /// <summary>Undoes the two ways of telling a spreadsheet that a cell is text.</summary>
    private ReadOnlySpan<char> AsText(ReadOnlySpan<char> value, Place place)
    {
        if (value is ['=', '"', .. var inner, '"'] && !inner.Contains('"'))
        {
            context.Log.Add(TextFormula, place, value);
            return inner;
        }

        return SpreadsheetText.Unguard(value);
    }

    private bool QuotesPairUp(SepReader.Row cells, int line)
    {
        for (var i = 0; i < cells.ColCount; i++)
        {
            if (!CsvCell.TryUnquote(cells[i].Span, _preamble.Separator, out _))
            {
                var open = new Remark(DiagnosticCode.OpenQuote, "has a quote that is not closed. Put the whole value in quotes and double each quote inside it.");
                context.Log.Add(open, new Place(line, i + 1), cells[i].Span);
                return false;
            }
        }

        return true;
    }

    private ReadOnlySpan<char> Unquoted(SepReader.Row cells, int column)
    {
        CsvCell.TryUnquote(cells[column].Span, _preamble.Separator, out var value);
        return value;
    }

    private List<string> CellsOf(SepReader.Row row)
    {
        var cells = new List<string>(row.ColCount);
        for (var i = 0; i < row.ColCount; i++)
        {
            cells.Add(Unquoted(row, i).ToString());
        }

        return cells;
    }
}
