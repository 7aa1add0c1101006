using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>Makes Measurements of any export's readings, and defines their streams.</summary>
internal sealed class MeterReadings(ReadContext context)
{
    private static readonly Remark NumberOfMissed = new(
        MeterCodes.LeftOut,
        "is marked as no reading, and was stored as a missed one, without its number.",
        "missed"
    );

    private readonly DiagnosticLog _log = context.Log;
    private readonly Period _likely = RowRules.LikelyTimes(context.Options.Clock.Now());
    private readonly Dictionary<string, MeterStream> _streams = [];
    private readonly HashSet<ChannelFacts> _kinds = [];
    private readonly Dictionary<long, string> _durations = [];
    private readonly Cell[] _cells = new Cell[MessageTables.Measurements.Columns.Count];
    private readonly FieldReader _id = new(IdField(context.Options.Schemas), context, isXml: false) { MostRemembered = 1 };
    private (long Length, string? Text) _duration;

    public IRowSink Sink { get; set; } = DiscardedRows.Sink;

    /// <summary>The readings so far, good or bad.</summary>
    public long Rows { get; private set; }

    /// <summary>Null, with an error, if no stream can be named so.</summary>
    public Channel? ChannelOf(ChannelFacts facts, Place place)
    {
        var errors = _log.Errors;
        facts = facts with { Names = [.. facts.Names.Select(name => MeterNames.Read(name, _log, place)).OfType<string>()] };
        var id = _log.Errors > errors ? Cell.Null : _id.Read(facts.StreamId, place.Line, place.Column);
        if (_log.Errors > errors)
        {
            return null;
        }

        if (!_streams.TryGetValue(id.Text, out var stream))
        {
            var most = context.Options.Limits.PartsInMemory;
            _streams[id.Text] = stream =
                _streams.Count < most
                    ? new MeterStream(id.Text, Shared(facts))
                    : throw Limits.Exceeded(
                        $"The file has more than {Wording.Number(most)} streams",
                        nameof(Limits.PartsInMemory),
                        place.Line
                    );
        }

        if (stream.Facts.Unit.Base != facts.Unit.Base)
        {
            var text = $"has readings in {stream.Facts.Unit.Name} above, and in {facts.Unit.Name} here. A stream measures one thing.";
            _log.Add(new Remark(MeterCodes.BadRecord, text), place, id.Text);
            return null;
        }

        return new Channel(stream, facts.Unit.Name);
    }

    /// <summary>Takes a start and an end in UTC ticks, which are the same for a register.</summary>
    public void Add(Channel channel, long start, long end, MeterValue reading)
    {
        var stream = channel.Stream;
        if (ReferenceEquals(reading.Status, Statuses.Missed) && Math.Abs(reading.Value) > 0)
        {
            _log.Add(NumberOfMissed, new Place(reading.Line), reading.Value.ToString(CultureInfo.InvariantCulture));
        }

        if (stream.Blanks is { } blanks)
        {
            if (reading.IsMissed)
            {
                Postpone(blanks, start, end - start, reading.Line);
                return;
            }

            stream.Blanks = null;
            foreach (var run in blanks)
            {
                for (var (i, at) = (0, run.Start); i < run.Count; i++, at += run.Step)
                {
                    Write(channel, at, run.Length, new MeterValue(double.NaN, run.Line));
                }
            }
        }

        Write(channel, start, end - start, reading);
    }

    /// <summary>Counts readings that have an error.</summary>
    public void Discard(int readings = 1) => Rows += readings;

    /// <summary>Call after the last reading, for what only the whole file shows.</summary>
    public void Finish()
    {
        foreach (var stream in _streams.Values)
        {
            if (stream.Blanks is [var first, ..])
            {
                var remark = new Remark(
                    MeterCodes.LeftOut,
                    "has no value anywhere in the file, so none of its blanks was stored.",
                    "empty"
                );
                _log.Add(remark, new Place(first.Line), stream.Id);
            }
            else if (!_log.HasErrors && stream is { Facts.LengthIsAssumed: true, Count: > 2, LastLength: > 0, HasJoined: false })
            {
                var text =
                    $"has no reading that follows another at once, as if they were longer than the layout's "
                    + $"{DurationOf(stream.LastLength)}. If so, have the file withdrawn, and the layout's length corrected.";
                _log.Add(new Remark(MeterCodes.DoubtfulLength, text, "apart"), default, stream.Id);
            }
        }

        if (Rows == 0 && !_log.HasErrors)
        {
            _log.Add(DiagnosticCode.NoRows, "The file has no readings, so it changes nothing. Check the export if it should have some.");
        }
    }

    private static Field IdField(SchemaCatalog schemas) => schemas.FieldsOf(Transaction.Measurement.Name)[0];

    private static void Postpone(List<(long Start, long Length, long Step, int Count, int Line)> runs, long start, long length, int line)
    {
        if (runs is [.., var last] && last.Length == length && (last.Count == 1 || start == last.Start + (last.Step * last.Count)))
        {
            runs[^1] = last with { Step = (start - last.Start) / last.Count, Count = last.Count + 1 };
        }
        else
        {
            runs.Add((start, length, 0, 1, line));
        }
    }

    /// <summary>A file of a whole fleet has many streams, and few kinds of them.</summary>
    private ChannelFacts Shared(ChannelFacts facts)
    {
        var kind = facts with { Names = Array.Empty<string>() };
        _kinds.Add(kind);
        return _kinds.TryGetValue(kind, out var shared) ? shared : kind;
    }

    private void Write(Channel channel, long start, long length, MeterValue reading)
    {
        var (stream, line) = (channel.Stream, reading.Line);
        Rows++;
        if (!IsLikely(start, length, line))
        {
            return;
        }

        var step = start - stream.LastStart;
        if (stream.Count++ == 0)
        {
            Define(stream, line);
        }
        else if (step == stream.LastLength || -step == length)
        {
            stream.HasJoined = true;
        }
        else if (step < stream.LastLength && -step < length && (step, length) != (0, stream.LastLength))
        {
            ReportOverlap(stream, length, line);
        }

        (stream.LastStart, stream.LastLength) = (start, length);
        _cells[0] = Cell.Of(stream.Id);
        _cells[1] = Cell.Of(new DateTime(start, DateTimeKind.Utc));
        _cells[2] = Cell.Of(new DateTime(start + length, DateTimeKind.Utc));
        _cells[3] = Cell.Of(DurationOf(length));
        _cells[4] = reading.IsMissed || reading.Fault is not null ? Cell.Null : Cell.Of(reading.Value);
        _cells[5] = Cell.Of(channel.Units);
        _cells[6] = Cell.Of(reading.IsMissed ? Statuses.Missed : reading.Status);
        if (reading.Fault is { } fault)
        {
            context.BadRows.Leave(line, _cells, [null, null, null, null, fault.Text, null, null], fault.Errors);
        }
        else if (!_log.HasErrors)
        {
            Sink.Add(MessageTables.Measurements, _cells, line);
        }
    }

    /// <summary>False if the reading lies beyond the calendar.</summary>
    private bool IsLikely(long start, long length, int line)
    {
        if (start < 0 || start + length > Period.Always.To.Ticks)
        {
            _log.Add(DiagnosticCode.BadTime, "The reading lies before the year 1 or after 9999. Check its date.", new Place(line));
            return false;
        }

        if (start < _likely.From.Ticks || start > _likely.To.Ticks)
        {
            _log.Add(RowRules.Unlikely, new Place(line), new DateTime(start, DateTimeKind.Utc).Iso());
        }

        return true;
    }

    private void Define(MeterStream stream, int line)
    {
        var facts = stream.Facts;
        string?[] texts = [stream.Id, string.Intern(facts.Description), null, null, facts.MeasurementType, facts.MeasurementQualifier];
        if (!_log.HasErrors)
        {
            Sink.Add(MessageTables.DataStreams, Array.ConvertAll(texts, text => Cell.Of(text)), line);
        }
    }

    private void ReportOverlap(MeterStream stream, long length, int line)
    {
        var remark = stream.Facts.LengthIsAssumed
            ? new Remark(
                MeterCodes.WrongLength,
                $"has readings that are closer together than the layout's length, {DurationOf(length)}. Ask the operator to correct it."
            )
            : new Remark(MeterCodes.DoubtfulLength, "has a reading here that overlaps the one before. Both were stored.", "overlap");
        _log.Add(remark, new Place(line), stream.Id);
    }

    private string DurationOf(long length)
    {
        if (_duration.Text is null || _duration.Length != length)
        {
            _duration = (
                length,
                _durations.GetValueOrDefault(length) ?? (_durations[length] = System.Xml.XmlConvert.ToString(new TimeSpan(length)))
            );
        }

        return _duration.Text;
    }
}
