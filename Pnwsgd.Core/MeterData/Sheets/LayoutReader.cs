using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>
/// Streams an export by its layout. Several downloads or sheets may follow each other, each with its title lines and header.
/// </summary>
internal sealed class LayoutReader : IMessageReader
{
    private readonly DecodedText _text;
    private readonly OpeningRow _header;
    private readonly LayoutChoice _choice;
    private readonly ReadContext _context;
    private readonly CsvInput _rows;
    private readonly MeterReadings _readings;
    private readonly StrayLines _strays;
    private readonly List<LayoutFile> _used = [];
    private readonly Dictionary<string, LocalReadings> _zones = [];
    private IReadOnlyList<IReadOnlyList<string>> _titles;
    private LayoutTable _table;

    /// <param name="text">Stands at the first header.</param>
    /// <param name="header">That row.</param>
    /// <param name="fit">Of a layout to it.</param>
    /// <param name="titles">The lines above it.</param>
    /// <param name="choice">For later headers.</param>
    /// <param name="context">The reading.</param>
    public LayoutReader(
        DecodedText text,
        OpeningRow header,
        LayoutFit fit,
        IReadOnlyList<IReadOnlyList<string>> titles,
        LayoutChoice choice,
        ReadContext context
    )
    {
        (_text, _header, _titles, _choice, _context) = (text, header, titles, choice, context);
        context.Conventions.Separator = header.Separator;
        _rows = new CsvInput(text, header.Separator, header.Line - 1, context.Options.Limits);
        _readings = new MeterReadings(context);
        _strays = new StrayLines(titles, _readings, context.Log);
        _table = Begin(fit, header.Line);
    }

    public long Rows => _readings.Rows;

    public MessageHeader? ReadHeader()
    {
        // Two meters' files can have the same bytes, if only their names tell them apart.
        var isNamed = _table.Layout.Stream.Any(fact => fact.InFileName);
        return ExportHeader.Of(_context) is { } header ? header with { Layouts = _used, HasAnyName = header.HasAnyName && !isNamed } : null;
    }

    public void ReadRows(IRowSink sink)
    {
        _readings.Sink = sink;
        if (_titles.Any(_table.CouldBeReading))
        {
            var text = "A row of readings stands above the header. Move the header to the top of the rows.";
            _context.Log.Add(DiagnosticCode.NoHeader, text, new Place(_header.Line));
        }

        for (_rows.Next(); _rows.Next();)
        {
            Take();
        }

        _strays.Finish(_text.EndsMidLine);
        _table.Values.Finish();
        foreach (var local in _zones.Values)
        {
            local.Finish();
        }

        _readings.Finish();
    }

    public void Dispose() => _rows.Dispose();

    private LayoutTable Begin(LayoutFit fit, int line)
    {
        var layout = fit.Layout;
        if (fit.Extras is [var first, ..])
        {
            var names = Wording.List([.. fit.Extras.Take(10).Select(column => Wording.Quote(fit.Header[column]))], "and");
            var text = $"Ignored {Wording.Count(fit.Extras.Count, "column")} that the layout {layout.Name} does not have: {names}.";
            _context.Log.Add(new Remark(DiagnosticCode.ExtraColumn, text, names), new Place(line, first + 1));
        }

        _used.AddRange(_used.Contains(layout.File) ? [] : [layout.File]);
        _context.Conventions.LayoutOrder = layout.DateOrder;
        var local = (layout.TimeZone ?? _context.Options.TimeZone) is not { } zone
            ? null
            : _zones.GetValueOrDefault(zone.Name) ?? (_zones[zone.Name] = new LocalReadings(zone, _readings, _context));
        var values = new ValueCells(_rows, _text, _context, hasRegionalForms: layout.DecimalMark is null);
        return new LayoutTable(fit, _rows, values, _readings, local, _context);
    }

    /// <remarks>Apart from the loop over the rows, which runs once and so is never compiled again with full optimisation.</remarks>
    private void Take()
    {
        if (_table.Skips())
        {
            return;
        }

        if (!_table.TryRead())
        {
            TakeOther(_rows.Cells());
        }
        else if (_strays.Count > 0)
        {
            _strays.Refuse();
        }
    }

    private void TakeOther(List<string> cells)
    {
        var titles = _strays.Count > 0 ? _strays.Cells : _titles;
        if (cells.Count > 1 && LayoutChoice.Best(_choice.FitsOf(cells, _header.Separator, titles), _rows.Line) is { } fit)
        {
            _strays.TakeAsTitles();
            (_table, _titles) = (Begin(fit, _rows.Line), titles);
        }
        else
        {
            _strays.Add(cells, _rows.Line);
        }
    }
}
