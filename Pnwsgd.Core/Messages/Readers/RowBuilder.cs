using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>Gathers the fields of a row from either format, applies the rules that span fields, and hands the row on.</summary>
internal sealed class RowBuilder
{
    private static readonly Remark NoStream = new(
        DiagnosticCode.DeviceWithoutStream,
        "the cell is blank, so this row gives the device no stream. Name its streams in a DataStreamInformationTransaction."
    );

    private readonly Transaction _transaction;
    private readonly ReadContext _context;
    private readonly RowRules _rules;
    private readonly Cell[] _cells;
    private readonly string?[] _sent;
    private readonly BadRows? _badRows;
    private readonly (int Line, int Column)[] _places;
    private readonly int _streamsField;
    private readonly TimeForm[] _forms;
    private readonly RowTimes _times;
    private readonly LocalTimes? _localTimes;
    private readonly UnzonedTimes? _unzonedTimes;
    private bool _deviceIsWritten;

    public RowBuilder(Transaction transaction, ReadContext context, bool isXml)
    {
        (_transaction, _context) = (transaction, context);
        var fields = context.Options.Schemas.FieldsOf(transaction.Name);
        Fields =
        [
            .. fields.Select(field => new FieldReader(field, context, isXml)
            {
                HasZone = context.Options.TimeZone is not null,
                Blank =
                    isXml ? null
                    : field.Name == transaction.BlankDateField ? Cell.Of(Transaction.BlankDate)
                    : field.Repeats ? Cell.Null
                    : null,
            }),
        ];
        _cells = new Cell[Fields.Length];
        _sent = new string?[Fields.Length];
        _badRows = transaction == Transaction.Measurement && context.BadRows.AreAllowed ? context.BadRows : null;
        _places = new (int, int)[Fields.Length];
        _streamsField = Array.FindIndex(Fields, reader => reader.Field.Repeats);
        _rules = new RowRules(transaction, context.Log, _cells, PlaceOf, context.Options.Clock.Now());
        _forms = new TimeForm[Fields.Length];
        _times = new RowTimes(transaction.Table, _cells, _forms, PlaceOf, context.Log) { Sent = _sent, Zone = context.Options.TimeZone };
        _localTimes = context.Options.TimeZone is { } zone ? new LocalTimes(zone, context, _times) : null;
        _unzonedTimes =
            _localTimes is null && _times.IsReading && !context.Options.AllowsRepeatedHour ? new UnzonedTimes(_times, context.Log) : null;
    }

    public FieldReader[] Fields { get; }

    public long Rows { get; private set; }

    public IRowSink Sink { get; set; } = DiscardedRows.Sink;

    /// <summary>The message's utility, once it is known.</summary>
    public string? Utility { get; set; }

    /// <summary>The line that the row starts on.</summary>
    public int Line { get; private set; }

    /// <summary>Whether any time so far has had no offset.</summary>
    public bool HasLocalTimes { get; private set; }

    /// <summary>Whether the last row that ended was bad, and was left out.</summary>
    public bool IsRejected { get; private set; }

    /// <summary>Forgets the fields from this one on. Those before it belong to an enclosing XML element.</summary>
    public void Begin(int line, int firstField = 0)
    {
        Line = line;
        _deviceIsWritten = false;
        _badRows?.Begin();
        _cells.AsSpan(firstField).Clear();
        for (var i = firstField; i < _places.Length; i++)
        {
            _places[i] = (line, 0);
        }
    }

    public void Set(int field, ReadOnlySpan<char> text, int line, int column)
    {
        var (reader, log) = (Fields[field], _context.Log);
        var errors = log.Errors;
        _cells[field] = reader.Read(text, line, column);
        _places[field] = (line, column);
        if ((_forms[field] = reader.Form) != TimeForm.Instant)
        {
            HasLocalTimes = true;
        }

        if (log.Errors > errors)
        {
            _rules.HasBadValue = true;
            _sent[field] = text.ToString();
        }
    }

    /// <summary>XML lists a device's streams last, in any number. Each is handed on as it comes.</summary>
    public void EndStream()
    {
        var stream = _cells[_streamsField];
        if (!_deviceIsWritten)
        {
            _deviceIsWritten = true;
            Check();
            var inService = MessageTables.Devices.IndexOf("InServiceDateTime");
            var outService = MessageTables.Devices.IndexOf("OutServiceDateTime");
            var isDefault = _cells[outService].IsNull && _context.Options.DefaultOutService >= _cells[inService].Time;
            _cells[outService] = isDefault ? Cell.Of(_context.Options.DefaultOutService) : _cells[outService];
            Emit(MessageTables.Devices, [.. _cells.AsSpan(0, _streamsField), Cell.Of(isDefault)]);
        }

        if (!stream.IsNull)
        {
            Emit(MessageTables.DeviceStreams, [_cells[0], stream]);
        }
        else if (!_context.Log.HasErrors)
        {
            _context.Log.Add(NoStream, PlaceOf(_streamsField));
        }
    }

    public void End()
    {
        if (_streamsField < 0)
        {
            Check();
            IsRejected = _badRows is not null && _badRows.Reject(Line, _cells, _sent);
            if (!IsRejected)
            {
                Emit(_transaction.Table, _cells);
            }
        }
        else if (!_deviceIsWritten)
        {
            EndStream();
        }

        Discard();
    }

    /// <summary>Counts a row that is too broken to check further.</summary>
    public void Discard()
    {
        Rows++;
        _rules.HasBadValue = false;
    }

    /// <summary>Call after the last row, for what only the whole file shows.</summary>
    public void Finish() => _unzonedTimes?.Finish();

    private void Check()
    {
        _times.IsCalendarSpan = false;
        if (HasLocalTimes || _localTimes is { NeedsEveryRow: true })
        {
            _localTimes?.Resolve(Rows + 1, Line);
            _unzonedTimes?.Check(Line);
        }

        _rules.Check(Utility, _times.IsCalendarSpan);
    }

    private Place PlaceOf(int field) => new(_places[field].Line, _places[field].Column, Fields[field].Field.Name);

    private void Emit(Table table, ReadOnlySpan<Cell> cells)
    {
        if (!_context.Log.HasErrors)
        {
            Sink.Add(table, cells, Line);
        }
    }
}
