using System.Xml.Schema;
using nietras.SeparatedValues;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>Streams a PNWSGD CSV message. Its utility and creation time come from its name.</summary>
internal sealed class CsvMessageReader(DecodedText text, ReadContext context) : IMessageReader
{
    private static readonly Remark Guarded = new(
        DiagnosticCode.TextGuard,
        "was read without its apostrophe, which only tells a spreadsheet that it is text."
    );
    private static readonly Remark TextFormula = new(
        DiagnosticCode.TextFormula,
        "was read as the text between its quotes. Write the text alone."
    );
    public static readonly Remark EndsInNumber = new(
        DiagnosticCode.EndsInNumber,
        "ends the file with no line break after it, so digits may have been cut off. Check it, and end the last row with a line break."
    );

    private readonly NameCheck _nameCheck = new(context, context.File.WorkbookExtension ?? "csv");
    private readonly FieldReader _utility = new(context.Options.Schemas.Utility, context, isXml: false);
    private SepReader? _rows;
    private CsvPreamble _preamble = new(',', 0);
    private CsvHeader? _header;
    private RowBuilder? _row;
    private int _nextLine = 1;
    private Place? _oddEnding;
    private Place? _unsureEnding;
    private (Place Place, string Value)? _lastNumber;

    public long Rows => _row?.Rows ?? 0;

    public MessageHeader? ReadHeader()
    {
        _preamble = CsvPreamble.Skip(text, context);
        context.Conventions.Separator = _preamble.Separator;
        _nextLine += _preamble.Lines;
        text.Overrun = () => CsvInput.RowTooLong(context.Options.Limits, _nextLine);
        _rows = new Sep(_preamble.Separator).Reader(o => o with { HasHeader = false, DisableColCountCheck = true }).From(text);

        NextRow(out var line);
        if (!CsvCell.QuotesPairUp(_rows.Current, _preamble.Separator, context.Log, line))
        {
            return null;
        }

        var name = _nameCheck.Name;
        var headings = CsvCell.AllOf(_rows.Current, _preamble.Separator);
        _header = new CsvHeader(headings, name?.Transaction, context.Options.Schemas);
        context.Conventions.HasMendedRows =
            headings.Intersect(CsvHeader.Notes).Any()
            || context.File.MessageName.Contains(BadRows.NameMark, StringComparison.OrdinalIgnoreCase);
        if (_header.Check(context.Log, line))
        {
            _row = new RowBuilder(_header.Transaction, context, isXml: false);
        }
        else
        {
            _nameCheck.Run(null, _header.Transaction, null);
        }

        if (name is null)
        {
            return null;
        }

        context.CheckSender(name.Utility);
        var created = CreationTime.InUtc(_nameCheck.Created, context, new Place(0, Field: "The time in the name"));
        context.CheckCreationTime(created);
        return new MessageHeader(name.Utility, _header.Transaction.Name, created);
    }

    public void ReadRows(IRowSink sink)
    {
        if (_row is not { } row || _header is not { } header)
        {
            return;
        }

        row.Sink = sink;
        var shapes = new RowShapes(header, _preamble.Separator, _utility.Field.Vocabulary!, context.Log);
        while (NextRow(out var line))
        {
            Take(shapes, header, row, line);
        }

        row.Finish();
        if (_oddEnding is { } place && text.EndsMidLine)
        {
            context.Log.Add(
                DiagnosticCode.ShortRow,
                "the file stops in a time that is unlike those above it, so it seems to be cut off. Upload it again, with a line end after the last row.",
                place
            );
        }
        else if (_unsureEnding is { } lastCell && row.IsRejected && text.EndsMidLine)
        {
            context.Log.Add(
                DiagnosticCode.ShortRow,
                "the file stops in a bad row, so it seems to be cut off. Upload it again, with a line end after the last row.",
                lastCell
            );
        }

        if (_lastNumber is var (numberPlace, number) && text.EndsMidLine)
        {
            context.Log.Add(EndsInNumber, numberPlace, number);
        }

        if (row.Utility is null)
        {
            _nameCheck.Run(null, header.Transaction, null);
        }

        if (row.Rows == 0 && _nameCheck.Name is { } name)
        {
            _utility.Read(name.Utility, 0, 0);
            context.Log.Add(
                DiagnosticCode.NoRows,
                "The file has a header and no rows, so it changes nothing. Check the export if it should have some."
            );
        }
    }

    public void Dispose()
    {
        _rows?.Dispose();
        text.Dispose();
    }

    /// <summary>
    /// A number, or an id that ends in digits, reads just as well without its last ones. A closing quote shows that it is whole.
    /// </summary>
    private static bool MayBeCut(ReadOnlySpan<char> cell, Field field) =>
        cell is [] ? field.Type is XmlTypeCode.Float or XmlTypeCode.Double or XmlTypeCode.Decimal
        : field.Type != XmlTypeCode.DateTime && (char.IsAsciiDigit(cell[^1]) || cell is [.., >= '0' and <= '9', '.' or ',']);

    private bool NextRow(out int line)
    {
        line = _nextLine;
        if (!_rows!.MoveNext())
        {
            return false;
        }

        text.MarkProgress();
        _nextLine = _rows.Current.LineNumberToExcl + _preamble.Lines;
        var limits = context.Options.Limits;
        return _rows.Current.Span.Length <= limits.RowLength ? true : throw CsvInput.RowTooLong(limits, line);
    }

    /// <remarks>Apart from the loop over the rows, which runs once and so is never compiled again with full optimisation.</remarks>
    private void Take(RowShapes shapes, CsvHeader header, RowBuilder row, int line)
    {
        var cells = _rows!.Current;
        var hasQuotes = cells.Span.Contains('"');
        (_oddEnding, _unsureEnding, _lastNumber) = (null, null, null);
        switch (shapes.Of(cells, line, hasQuotes, row.Utility))
        {
            case RowShape.Data:
                Read(cells, header, row, line, hasQuotes);
                break;
            case RowShape.Broken:
                row.Discard();
                break;
        }
    }

    private void Read(SepReader.Row cells, CsvHeader header, RowBuilder row, int line, bool hasQuotes)
    {
        var sender = cells[header.UtilityColumn].Span;
        var utility = _utility.Read(hasQuotes ? CsvCell.Text(sender, _preamble.Separator) : sender, line, header.UtilityColumn + 1);
        if (!utility.IsNull && utility.Text != row.Utility)
        {
            MeetUtility(utility.Text, header, row, line);
        }

        row.Begin(line);
        var (columns, lastColumn) = (header.FieldColumns, cells.ColCount - 1);
        for (var field = 0; field < columns.Length; field++)
        {
            if (columns[field] is var column and >= 0)
            {
                var cell = cells[column].Span;
                var value = hasQuotes ? CsvCell.Text(cell, _preamble.Separator) : cell;
                if (value is ['\'' or '=', ..] && row.Fields[field].Field is { IsFreeText: true } textField)
                {
                    value = AsText(value, new Place(line, column + 1, textField.Name));
                }

                if (column == lastColumn)
                {
                    SetLast(row, field, cell, value, column + 1);
                }
                else
                {
                    row.Set(field, value, line, column + 1);
                }
            }
        }

        row.End();
    }

    private void MeetUtility(string utility, CsvHeader header, RowBuilder row, int line)
    {
        if (row.Utility is null)
        {
            row.Utility = utility;
            _nameCheck.Run(utility, header.Transaction, null);
        }
        else
        {
            var other = new Remark(
                DiagnosticCode.WrongUtility,
                $"differs from {row.Utility} in the rows above. A file holds one utility's data."
            );
            context.Log.Add(other, new Place(line, header.UtilityColumn + 1, _utility.Field.Name), utility);
        }
    }

    /// <summary>A row's last cell is where a file that was cut off ends, so the signs of that are noted.</summary>
    private void SetLast(RowBuilder row, int index, ReadOnlySpan<char> cell, ReadOnlySpan<char> value, int column)
    {
        var (field, topics, hadLocalTimes) = (row.Fields[index].Field, context.Log.Topics, row.HasLocalTimes);
        var errors = context.Log.Errors;
        row.Set(index, value, row.Line, column);
        if (context.Log.Errors > errors || field.Vocabulary is null)
        {
            // Only a whole term shows that a bad row was not made bad by a cut.
            _unsureEnding = new Place(row.Line, column, field.Name);
        }

        if (field.Type == XmlTypeCode.DateTime && row.Rows > 0 && (context.Log.Topics > topics || row.HasLocalTimes != hadLocalTimes))
        {
            _oddEnding = new Place(row.Line, column, field.Name);
        }

        if (text.EndsMidLine && MayBeCut(cell, field))
        {
            _lastNumber = (new Place(row.Line, column, field.Name), value.ToString());
        }
    }

    /// <summary>Undoes the two ways of telling a spreadsheet that a cell is text.</summary>
    private ReadOnlySpan<char> AsText(ReadOnlySpan<char> value, Place place)
    {
        if (value is ['=', '"', .. var inner, '"'] && !inner.Contains('"'))
        {
            context.Log.Add(TextFormula, place, value);
            return inner;
        }

        if (SpreadsheetText.Unguard(value) is var unguarded && unguarded.Length < value.Length)
        {
            context.Log.Add(Guarded, place, value);
        }

        return unguarded;
    }
}
