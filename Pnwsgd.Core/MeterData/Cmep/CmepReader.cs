using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.MeterData.Cmep;

/// <summary>
/// Streams MEPMD01 records: fourteen fields, and then a time, a flag and a value for each reading. Times are ends, in UTC.
/// </summary>
internal sealed class CmepReader : IMessageReader
{
    private const int Created = 6;
    private const int Purpose = 8;
    private const int Commodity = 9;
    private const int Units = 10;
    private const int Constant = 11;
    private const int Interval = 12;
    private const int Count = 13;
    private const int Data = 14;
    private const string TimeForm = "CCYYMMDDHHMM";
    private const uint MissingDataBit = 1 << 5;

    private readonly OpeningRow _first;
    private readonly ReadContext _context;
    private readonly CsvInput _rows;
    private readonly RecordCells _cells;
    private readonly MeterReadings _readings;
    private readonly ValueCells _values;

    public CmepReader(DecodedText text, OpeningRow first, ReadContext context)
    {
        context.Conventions.Separator = first.Separator;
        (_first, _context, _rows) = (first, context, new CsvInput(text, first.Separator, 0, context.Options.Limits));
        (_cells, _values, _readings) = (new RecordCells(_rows, context), new ValueCells(_rows, text, context), new MeterReadings(context));
    }

    public long Rows => _readings.Rows;

    /// <summary>Each record has its own creation time, and the file was made no earlier than the last of them.</summary>
    public MessageHeader? ReadHeader()
    {
        using var rows = new CsvInput(DecodedText.Open(_context with { Log = new() }), _first.Separator, 0, _context.Options.Limits);
        var (latest, line) = ((DateTime?)null, 0);
        while (rows.Next())
        {
            if (rows[0] is "MEPMD01" && RecordCells.DigitsAsTime(rows[Created]) is { } created && !(created <= latest))
            {
                (latest, line) = (created, rows.Line);
            }
        }

        return ExportHeader.Of(_context, latest, line);
    }

    public void ReadRows(IRowSink sink)
    {
        _readings.Sink = sink;
        while (_rows.Next())
        {
            Take();
        }

        _values.Finish();
        _readings.Finish();
    }

    public void Dispose() => _rows.Dispose();

    private static DateTime Shifted(DateTime time, IsoDuration interval, int times) =>
        time.Year is > 10 and < 9990 ? time.AddMonths(interval.Months * times) + (interval.Fixed * times) : time;

    /// <summary>In decimal, so that 3 times 0.1 is 0.3.</summary>
    private static double Product(double value, double constant) =>
        constant == 1 ? value
        : Math.Abs(value) is > 1e-9 and < 1e12 && Math.Abs(constant) is > 1e-9 and < 1e12 ? (double)((decimal)value * (decimal)constant)
        : value * constant;

    private void Take()
    {
        if (_rows[0] is not "MEPMD01")
        {
            // Other records hold customers' names and addresses, so only their type is repeated.
            var isRecord = CmepFormat.RecordType().IsMatch(_rows[0]);
            var remark = isRecord
                ? new Remark(MeterCodes.LeftOut, $"A {_rows[0]} record holds no interval data, and was left out.", $"{_rows[0]}")
                : new Remark(MeterCodes.BadRecord, "The row is not a CMEP record, which begins with a type such as MEPMD01.");
            _context.Log.Add(remark, new Place(_rows.Line, 1));
        }
        else if (_rows[Purpose] is "REJECT" or "TEMPLATE")
        {
            var text = "marks a record that holds no meter's readings, so it was left out.";
            _context.Log.Add(new Remark(MeterCodes.LeftOut, text, $"{_rows[Purpose]}"), _cells.PlaceOf(Purpose, "Purpose"), _rows[Purpose]);
        }
        else if (_cells.Integer(Count, "Count", 0, 100_000) is { } count)
        {
            var (errors, rows) = (_context.Log.Errors, Rows);
            if (
                HasWidthFor(count)
                && (ChannelIn(), IntervalIn(), ConstantIn()) is ({ } channel, { } interval, var constant)
                && _context.Log.Errors == errors
            )
            {
                ReadData(channel, interval, constant, count);
            }

            _readings.Discard(count - (int)(Rows - rows));
        }
    }

    /// <summary>A checksum may follow the last reading.</summary>
    private bool HasWidthFor(int count)
    {
        var width = Data + (3 * count);
        if (_rows.Count >= width && (_rows.Filled <= width || (_rows.Filled == width + 1 && _rows[width] is ['H', _, _, _, _])))
        {
            return true;
        }

        _context.Log.Add(
            _rows.Count < width ? DiagnosticCode.ShortRow : DiagnosticCode.LongRow,
            $"The record counts {Wording.Count(count, "reading")}, which make {Wording.Number(width)} cells, "
                + $"and has {Wording.Number(_rows.Count)}. If the file was cut off, upload it again.",
            new Place(_rows.Line)
        );
        return false;
    }

    private Channel? ChannelIn()
    {
        // The Meter ID may be empty, or only a channel's number. Sensus puts its own customer in field 4, and a device in field 5.
        var account =
            !_rows[5].IsEmpty ? _rows[5]
            : _rows[3].Contains(':') ? _rows[4]
            : _rows[3];
        List<string> names = [.. new[] { account.ToString(), _rows[7].ToString() }.Where(name => name.Length > 0).Distinct()];
        if (names.Count == 0)
        {
            _cells.Refuse(MeterCodes.BadRecord, 7, "Meter ID", "");
            return null;
        }

        // One account may have gas and water in the same unit.
        names.Add(
            _rows[Commodity] switch
            {
                "G" => "gas",
                "W" => "water",
                "S" => "steam",
                _ => "",
            }
        );

        // A summary or a profile covers the same time as the meter's own readings.
        names.AddRange(
            _rows[Purpose] switch
            {
                "SUMMARY" => ["summary"],
                "PROFILE" => ["profile"],
                _ => (string[])[],
            }
        );
        var pulseUnit = _rows[Constant].IsEmpty
            ? null
            : _rows[Commodity] switch
            {
                "E" => "kWh",
                "G" => "therm",
                _ => null,
            };
        var (units, schemas) = (_rows[Units].ToString().ToUpperInvariant(), _context.Options.Schemas);
        if (CmepUnits.FactsOf(names, units, pulseUnit, schemas) is not { } facts)
        {
            _cells.Refuse(MeterUnit.Unknown(units, schemas), Units, "Units");
            return null;
        }

        return _readings.ChannelOf(facts, _cells.PlaceOf(7, "Meter ID"));
    }

    /// <summary>MMDDHHMM, whose leading zeros a spreadsheet drops. Zero if the record gives none.</summary>
    private IsoDuration? IntervalIn() =>
        (_rows[Interval].IsEmpty ? 0 : _cells.Integer(Interval, "Interval", 0, 99_999_999)) is { } digits
            ? new IsoDuration(digits / 1_000_000, new TimeSpan(digits / 10_000 % 100, digits / 100 % 100, digits % 100, 0))
            : null;

    private double ConstantIn()
    {
        var constant = _rows[Constant].IsEmpty ? 1 : _values.Number(Constant, NumberIn(Constant));
        if (constant == 0 || (double.IsNaN(constant) && !_context.Log.HasErrors))
        {
            _cells.Refuse(DiagnosticCode.BadNumber, Constant, "Calculation Constant", "would leave no value. Write 1 if there is none.");
        }

        return constant;
    }

    /// <summary>An exponent may follow a D.</summary>
    private ReadOnlySpan<char> NumberIn(int column) =>
        _rows[column] is [_, .., >= '0' and <= '9'] text && text.ContainsAny('D', 'd')
            ? text.ToString().ToUpperInvariant().Replace('D', 'E')
            : _rows[column];

    private void ReadData(Channel channel, IsoDuration interval, double constant, int count)
    {
        var ends = new DateTime[count];
        for (var i = 0; i < count; i++)
        {
            var column = Data + (3 * i);
            var isImplied = i > 0 && _rows[column].IsEmpty && interval != default;
            if ((isImplied ? Shifted(ends[i - 1], interval, 1) : _cells.Time(column, "Date/Time", TimeForm)) is not { } end)
            {
                return;
            }

            ends[i] = end;
        }

        var isRegister = channel.Stream.Facts.IsRegister;
        if (!isRegister && interval == default && count > 0)
        {
            // The protocol asks for an interval only where times are left out. Evenly spaced ones show it.
            if (ends.Zip(ends.Skip(1), (end, next) => next - end).Distinct().ToList() is not [{ Ticks: > 0 } step])
            {
                var text = "The record gives no interval, and its times do not show one, so the readings have no start. Give the interval.";
                _context.Log.Add(DiagnosticCode.BadDuration, text, _cells.PlaceOf(Interval, "Interval"));
                return;
            }

            interval = new IsoDuration(0, step);
        }

        for (var (i, column) = (0, Data); i < count; i++, column += 3)
        {
            var value = _values.Read(column + 2, NumberIn(column + 2));
            value = value with { Value = Product(value.Value, constant), Status = StatusIn(column + 1) };
            if (value.Fault is not null && constant != 1)
            {
                _cells.Refuse(
                    MeterCodes.BadRecord,
                    column + 2,
                    "Value",
                    "cannot be left out to be mended, since a constant applies to it."
                );
            }
            else if (double.IsInfinity(value.Value))
            {
                _cells.Refuse(DiagnosticCode.BadNumber, column + 2, "Value", "times the calculation constant is too large to store.");
            }

            var start = isRegister ? ends[i] : Shifted(ends[i], interval, -1);
            _readings.Add(channel, start.Ticks, ends[i].Ticks, value);
        }
    }

    /// <summary>A letter, which Sensus follows with a bit mask in decimal.</summary>
    private string StatusIn(int column)
    {
        switch (_rows[column])
        {
            case ['N', ..]:
            case ['R', .. var mask]
                when uint.TryParse(mask, NumberStyles.None, CultureInfo.InvariantCulture, out var bits) && (bits & MissingDataBit) != 0:
                return Statuses.Missed;
            case [] or ['R', ..]:
                return Statuses.Actual;
            case ['E', ..]:
                return Statuses.Estimated;
            case not ['A', ..]:
                _cells.Refuse(
                    DiagnosticCode.UnknownTerm,
                    column,
                    "Flag",
                    "is not a quality. It must be empty, or begin with R, E, A or N."
                );
                break;
        }

        return Statuses.Edited;
    }
}
