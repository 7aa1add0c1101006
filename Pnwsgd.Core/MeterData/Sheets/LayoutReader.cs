using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>
/// Streams an export by its layout. Several downloads may follow each other, each with its title lines and header. So a line that is
/// no reading waits to see whether a header follows. If none does it is an error, which repeats none of its words.
/// </summary>
internal sealed class LayoutReader : IMessageReader
{
    private readonly DecodedText _text;
    private readonly OpeningRow _header;
    private readonly ReadContext _context;
    private readonly CsvInput _rows;
    private readonly ValueCells _values;
    private readonly MeterReadings _readings;
    private readonly LocalReadings? _local;
    private readonly List<(IReadOnlyList<string> Cells, int Line)> _strays = [];
    private IReadOnlyList<IReadOnlyList<string>> _titles;
    private LayoutFit _fit;

    /// <param name="text">Stands at the header.</param>
    /// <param name="header">That row.</param>
    /// <param name="fit">Of the layout to it.</param>
    /// <param name="titles">The lines above it.</param>
    /// <param name="context">The reading.</param>
    public LayoutReader(
        DecodedText text,
        OpeningRow header,
        LayoutFit fit,
        IReadOnlyList<IReadOnlyList<string>> titles,
        ReadContext context
    )
    {
        (_text, _header, _fit, _titles, _context) = (text, header, fit, titles, context);
        (context.Conventions.Separator, context.Conventions.LayoutOrder) = (header.Separator, fit.Layout.DateOrder);
        _rows = new CsvInput(text, header.Separator, header.Line - 1, context.Options.Limits);
        _values = new ValueCells(_rows, text, context, hasRegionalForms: fit.Layout.DecimalMark is null);
        _readings = new MeterReadings(context);
        _local = (fit.Layout.TimeZone ?? context.Options.TimeZone) is { } zone ? new LocalReadings(zone, _readings, context) : null;
    }

    public long Rows => _readings.Rows;

    public MessageHeader? ReadHeader()
    {
        // Two meters' files can have the same bytes, if only their names tell them apart.
        var isNamed = _fit.Layout.Stream.Any(fact => fact.InFileName);
        return ExportHeader.Of(_context) is { } header
            ? header with
            {
                Layout = _fit.Layout.File,
                HasAnyName = header.HasAnyName && !isNamed,
            }
            : null;
    }

    public void ReadRows(IRowSink sink)
    {
        _readings.Sink = sink;
        _rows.Next();
        var table = Begin(_header.Line);
        CheckTitles(table);
        while (_rows.Next())
        {
            table = Take(table);
        }

        EndStrays();
        _values.Finish();
        _local?.Finish();
        _readings.Finish();
    }

    public void Dispose() => _rows.Dispose();

    private LayoutTable Begin(int line)
    {
        if (_fit.Extras is [var first, ..])
        {
            var names = Wording.List([.. _fit.Extras.Take(10).Select(column => Wording.Quote(_fit.Header[column]))], "and");
            var text = $"Ignored {Wording.Count(_fit.Extras.Count, "column")} that the layout {_fit.Layout.Name} does not have: {names}.";
            _context.Log.Add(DiagnosticCode.ExtraColumn, text, new Place(line, first + 1));
        }

        return new LayoutTable(_fit, _rows, _values, _readings, _local, _context);
    }

    /// <summary>Rows that a sort has put above the header must not pass for title lines.</summary>
    private void CheckTitles(LayoutTable table)
    {
        if (_titles.Any(table.CouldBeReading))
        {
            var text = "A row of readings stands above the header. Move the header to the top of the rows.";
            _context.Log.Add(DiagnosticCode.NoHeader, text, new Place(_header.Line));
        }
    }

    /// <remarks>Apart from the loop over the rows, which runs once and so is never compiled again with full optimisation.</remarks>
    private LayoutTable Take(LayoutTable table)
    {
        if (table.Skips() || table.TryRead())
        {
            if (_strays.Count > 0)
            {
                RefuseStrays();
            }

            return table;
        }

        var cells = _rows.Cells();
        var titles = _strays.Count > 0 ? _strays.ConvertAll(stray => stray.Cells) : _titles;
        if (new LayoutFit(_fit.Layout, cells, titles, _context.File.MessageName) is { Fits: true, Matched: > 0 } fit)
        {
            (_fit, _titles) = (fit, titles);
            _strays.Clear();
            return Begin(_rows.Line);
        }

        if (_strays.Count == LayoutFormat.MostTitleLines)
        {
            RefuseStrays();
        }

        _strays.Add((cells, _rows.Line));
        return table;
    }

    /// <summary>Words at the end of a file, such as a disclaimer, hold no reading unless the file was cut off in them.</summary>
    private void EndStrays()
    {
        var isProse = _strays.TrueForAll(stray => stray.Cells is [var only] && !only.Any(char.IsAsciiDigit));
        if (_strays is [var first, ..] && isProse && !_text.EndsMidLine)
        {
            var text = $"Skipped {Wording.Count(_strays.Count, "line")} of text after the last reading.";
            _context.Log.Add(DiagnosticCode.TitleRows, text, new Place(first.Line));
        }
        else
        {
            RefuseStrays();
        }
    }

    private void RefuseStrays()
    {
        foreach (var (cells, line) in _strays)
        {
            var (code, cause) = cells.Any(cell => cell.Contains("total", StringComparison.OrdinalIgnoreCase))
                ? (DiagnosticCode.TotalRow, "seems to be a total, and not a reading")
                : (MeterCodes.BadRecord, $"has no date and time where the layout {_fit.Layout.Name} has them, or is cut off");
            _context.Log.Add(
                code,
                $"This row {cause}. Mend or remove it, or ask the operator to have the layout skip such rows.",
                new Place(line)
            );
            _readings.Discard();
        }

        _strays.Clear();
    }
}
