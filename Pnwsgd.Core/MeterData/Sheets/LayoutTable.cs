using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Reading.Csv;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>Reads the rows under one header.</summary>
internal sealed class LayoutTable
{
    private readonly LayoutFit _fit;
    private readonly CsvInput _rows;
    private readonly MeterReadings _readings;
    private readonly LocalReadings? _local;
    private readonly DiagnosticLog _log;
    private readonly SourceCells _cells;
    private readonly RowSpans _times;
    private readonly NumberCells _numbers;
    private readonly SeriesCells[] _series;
    private readonly Channel?[] _channels;
    private readonly WideColumn[] _wide;
    private readonly int[] _values;
    private readonly int _leastWidth;

    public LayoutTable(LayoutFit fit, CsvInput rows, ValueCells values, MeterReadings readings, LocalReadings? local, ReadContext context)
    {
        (_fit, _rows, Values, _readings, _local, _log) = (fit, rows, values, readings, local, context.Log);
        (_cells, _numbers, _wide) = (
            new SourceCells(rows, _log),
            new NumberCells(fit.Layout, rows, values, context.File.WorkbookExtension is not null),
            [.. fit.Wide]
        );
        _times = new RowSpans(fit, fit.Length, _cells, local, context);
        _series =
        [
            .. fit.Series.Select(series => new SeriesCells(series, fit, _cells, readings, context)
            {
                Times = series.Length is null ? null : new RowSpans(fit, series.Length, _cells, local, context),
            }),
        ];
        _channels = new Channel?[_series.Length];
        _values =
        [
            .. fit.Series.Select(series => series.Value?.Column).OfType<int>(),
            .. _wide.Where(column => !column.IsSpare).Select(column => column.Column),
        ];

        // A row may lack its last cells, such as notes, but not a value.
        _leastWidth = 1 + _values.Max();
    }

    public Layout Layout => _fit.Layout;

    public ValueCells Values { get; }

    public bool Skips() => _fit.Layout.Skip.Count > 0 && IsSkipped(_rows.Cells().First(cell => cell.Length > 0));

    public bool CouldBeReading(IReadOnlyList<string> cells) =>
        cells.Count >= Math.Max(_values.Min() + 1, _fit.Header.Count / 2)
        && cells[_values.Min()] is [.., >= '0' and <= '9'] value
        && !value.Any(c => char.IsLetter(c) || c is ':' or '/')
        && _times.Main.Column is >= 0 and var column
        && column < cells.Count
        && _times.IsDate(cells[column]);

    /// <summary>False if the row does not look like readings. Nothing has then been reported.</summary>
    public bool TryRead()
    {
        if (!_times.TryRead())
        {
            if (!_times.IsFaultSure(Array.Exists(_values, column => _rows[column] is [.., >= '0' and <= '9'])))
            {
                return false;
            }

            _times.ReportFault();
            _readings.Discard(_values.Length);
        }
        else if (_rows.Count < _leastWidth || _rows.Filled > _fit.Header.Count)
        {
            var isShort = _rows.Count < _leastWidth;
            _log.Add(
                isShort ? DiagnosticCode.ShortRow : DiagnosticCode.LongRow,
                $"The row has {Wording.Count(_rows.Count, "cell")} and the header has {Wording.Number(_fit.Header.Count)}. "
                    + (
                        isShort
                            ? "Complete the row; if the file was cut off, upload it again."
                            : "Put quotes around a value that holds the separator."
                    ),
                new Place(_rows.Line)
            );
            _readings.Discard(_values.Length);
        }
        else
        {
            ReadSeries();
        }

        return true;
    }

    private bool IsSkipped(string firstCell) => _fit.Layout.Skip.Any(pattern => Names.IsLike(firstCell, pattern));

    private void ReadSeries()
    {
        for (var i = 0; i < _series.Length; i++)
        {
            var series = _series[i];
            _channels[i] = null;
            if (!IsDue(series))
            {
                continue;
            }

            if ((_channels[i] = series.Channel()) is not { } channel || IsShared(channel, i))
            {
                _readings.Discard(Math.Max(1, _wide.Length));
            }
            else if (series.Sources.Value is { } value)
            {
                Add(series, channel, (series.Times ?? _times).Span, _numbers.Read(value.Column, _cells.Part(value)));
            }
            else
            {
                ReadWide(series, channel);
            }
        }
    }

    /// <summary>An hourly series beside one of quarter hours has three blanks for each reading, and those are not missed ones.</summary>
    private bool IsDue(SeriesCells series)
    {
        if (series is { Times: { } times, Sources: { Value: { } value, Length: { } length } })
        {
            var isBlank = _fit.Layout.IsBlank(_cells.Raw(value));
            if (isBlank && _fit.Layout.IsBlank(_cells.Raw(length)))
            {
                return false;
            }

            if (!times.TryRead())
            {
                times.ReportFault();
                _readings.Discard();
                return false;
            }

            if (isBlank && times.Span.Length > 0 && times.Span.Start % Math.Min(times.Span.Length, TimeSpan.TicksPerHour) != 0)
            {
                return false;
            }
        }

        if (series.IsVoid)
        {
            var remark = new Remark(MeterCodes.LeftOut, "the blanks above the first reading have no unit, and were left out.", "unit");
            _log.Add(remark, _cells.PlaceOf(series.Sources.Value!));
            return false;
        }

        return true;
    }

    private bool IsShared(Channel channel, int index)
    {
        for (var i = 0; i < index; i++)
        {
            if (_channels[i]?.Stream == channel.Stream)
            {
                var text = "would get two values from this row. Ask the operator to give each of the layout's series a \"name\".";
                _log.Add(new Remark(MeterCodes.BadRecord, text), new Place(_rows.Line), channel.Stream.Id);
                return true;
            }
        }

        return false;
    }

    private void ReadWide(SeriesCells series, Channel channel)
    {
        var day = _times.Span.Start - (_times.IsUtc ? 0 : _times.Span.Start % TimeSpan.TicksPerDay);
        var written = _fit.Layout.Wide == WideHeadings.Ends ? Written.End : Written.Start;
        foreach (var column in _wide)
        {
            var (span, value) = (
                new ClockSpan(day + column.Start, day + column.End, written),
                _numbers.Read(column.Column, _rows[column.Column])
            );
            if (!column.IsSpare || (value.Value == 0 ? _local?.GoesBack(span.Stamp, span.Stamp) == true : !value.IsBlank))
            {
                Add(series, channel, span, value);
            }
        }
    }

    private void Add(SeriesCells series, Channel channel, ClockSpan span, MeterValue value)
    {
        var reading = value.IsBlank ? value : value with { Status = series.Status() };
        if (channel.Stream.Facts.IsRegister)
        {
            span = _fit.Layout.HasEnd
                ? new ClockSpan(span.End, span.End, Written.End)
                : new ClockSpan(span.Start, span.Start, Written.Start);
        }

        if (_times.IsUtc)
        {
            _readings.Add(channel, span.Start, span.End, reading);
            return;
        }

        if (
            span is { Written: Written.End, Length: > 0 }
            && span.Start + TimeSpan.TicksPerDay == channel.Stream.Clock.Stamp
            && span.End % TimeSpan.TicksPerDay == 0
            && _wide.Length == 0
        )
        {
            var text =
                "follows the last hour of the same date, so it seems to end that day. "
                + "Ask the operator to set the layout's midnightEndsDay.";
            _log.Add(
                new Remark(DiagnosticCode.BadTime, text),
                new Place(_rows.Line),
                $"{new WrittenTime(new DateTime(span.End, DateTimeKind.Utc), TimeForm.Clock)}"
            );
        }

        (_local ?? throw NoZone()).Add(channel, span, reading);
    }

    private RefusalException NoZone() =>
        new(
            MeterCodes.ZoneNeeded,
            "The file's times are local, and do not say their zone. Ask the operator to set the source's TimeZone, such as "
                + "Sources:NAME:TimeZone to America/Los_Angeles, and to retry the file. On the command line, give --time-zone.",
            _rows.Line
        );
}
