using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.MeterData.Nem12;

/// <summary>Streams the records: 100 begins a file, 200 a channel, 300 is a day, 400 the quality of part of one, and 900 ends it.</summary>
internal sealed class Nem12Reader : IMessageReader
{
    private const int MinutesInADay = 24 * 60;

    private readonly OpeningRow _first;
    private readonly ReadContext _context;
    private readonly CsvInput _rows;
    private readonly RecordCells _cells;
    private readonly ValueCells _values;
    private readonly MeterReadings _readings;
    private readonly Nem12Days _days;
    private bool _isInChannel;
    private Channel? _channel;
    private int _intervals;
    private Nem12Day? _day;
    private bool _isInDay;

    public Nem12Reader(DecodedText text, OpeningRow first, ReadContext context)
    {
        context.Conventions.Separator = first.Separator;
        (_first, _context, _rows) = (first, context, new CsvInput(text, first.Separator, 0, context.Options.Limits));
        (_cells, _values, _readings) = (new RecordCells(_rows, context), new ValueCells(_rows, text, context), new MeterReadings(context));
        _days = new Nem12Days(_readings, context.Log);
    }

    public long Rows => _readings.Rows;

    private bool HasHeader => _first.Cells[0] == "100";

    public MessageHeader? ReadHeader()
    {
        var created = HasHeader && _first.Cells.Count > 2 ? RecordCells.DigitsAsTime(_first.Cells[2]) : null;
        if (created is not { Year: > 1 })
        {
            created = null;
            _context.Log.Add(
                MeterCodes.MissingRecord,
                "The file has no 100 record with its creation time, so it ranks by its arrival. Start it with one.",
                new Place(_first.Line)
            );
        }

        return ExportHeader.Of(_context, created - Nem12Day.MarketOffset, _first.Line);
    }

    public void ReadRows(IRowSink sink)
    {
        _readings.Sink = sink;
        var hasEnded = true;
        while (_rows.Next())
        {
            CheckEnd(hasEnded || _rows[0] is not "100");
            hasEnded = _rows[0] is "900";
            Take();
        }

        EndDay();
        CheckEnd(hasEnded);
        _readings.Finish();
    }

    public void Dispose() => _rows.Dispose();

    /// <summary>A retailer's portal that leaves the first record out may leave the last out too.</summary>
    private void CheckEnd(bool hasEnded)
    {
        if (!hasEnded)
        {
            var remark = HasHeader
                ? new Remark(DiagnosticCode.ShortRow, "The records stop here without a 900 record, so they are cut off. Upload them again.")
                : new Remark(MeterCodes.MissingRecord, "The records stop here without a 900 record. Check that they are whole.", "900");
            _context.Log.Add(remark, new Place(_rows.Line));
        }
    }

    /// <summary>By AEMO's NMI Procedure, in which energy is exported from the market to the customer.</summary>
    private static string DirectionOf(ReadOnlySpan<char> suffix) =>
        char.ToUpperInvariant(suffix[0]) switch
        {
            'D' or 'E' or 'F' or 'P' or 'Q' or 'R' => "delivered",
            'A' or 'B' or 'C' or 'J' or 'K' or 'L' => "received",
            'N' or 'X' => "net",
            _ => "",
        };

    private void Take()
    {
        if (_rows[0] is not "400")
        {
            EndDay();
        }

        switch (_rows[0])
        {
            case "100" or "900":
                _isInChannel = false;
                break;
            case "200":
                BeginChannel();
                break;
            case "300" when _isInChannel:
                BeginDay();
                break;
            case "400" when _isInDay:
                _day?.ReadRange(_rows, _cells);
                break;
            case "300" or "400":
                _cells.Refuse(MeterCodes.BadRecord, 0, "RecordIndicator", $"must follow a {(_rows[0] is "300" ? "200" : "300")} record.");
                break;
            case "500":
                // A service order and its index read say nothing of the intervals.
                break;
            default:
                _context.Log.Add(
                    MeterCodes.BadRecord,
                    "The row is not a NEM12 record, which begins with 100, 200, 300, 400, 500 or 900. A record may not go on over lines.",
                    new Place(_rows.Line, 1)
                );
                break;
        }
    }

    private void BeginChannel()
    {
        var (schemas, errors) = (_context.Options.Schemas, _context.Log.Errors);
        (_isInChannel, _channel) = (true, null);
        foreach (var (column, field) in (ReadOnlySpan<(int, string)>)[(1, "NMI"), (4, "NMISuffix")])
        {
            if (_rows[column].IsEmpty)
            {
                _cells.Refuse(MeterCodes.BadRecord, column, field, "");
            }
        }

        // The format's units have no letter case, and none is a milli-.
        var unit = MeterUnit.Named(_rows[7].ToString().ToUpperInvariant(), schemas);
        if (unit is null)
        {
            _cells.Refuse(MeterUnit.Unknown(_rows[7].ToString(), schemas), 7, "UOM");
        }

        var minutes = _cells.Integer(8, "IntervalLength", 1, MinutesInADay) ?? 1;
        if (MinutesInADay % minutes != 0)
        {
            _cells.Refuse(DiagnosticCode.BadDuration, 8, "IntervalLength", "is not a number of minutes that a day divides into.");
        }

        if (_context.Log.Errors == errors)
        {
            var facts = new ChannelFacts([_rows[1].ToString(), _rows[4].ToString()], unit!) { Direction = DirectionOf(_rows[4]) };
            (_channel, _intervals) = (_readings.ChannelOf(facts, _cells.PlaceOf(1, "NMI")), MinutesInADay / minutes);
        }
    }

    private void BeginDay()
    {
        (_isInDay, _day) = (true, _channel is null ? null : Nem12Day.Read(_channel, _intervals, _rows, _cells, _values, _context.Log));
        _readings.Discard(_day is null && _channel is not null ? _intervals : 0);
    }

    private void EndDay()
    {
        if (_day is not null)
        {
            _days.Add(_day);
        }

        (_isInDay, _day) = (false, null);
    }
}
