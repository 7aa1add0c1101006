using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>
/// Turns a row's times without an offset into UTC, by the source's zone. Rows are never held back: the first one that needs
/// its neighbours has the file read once more, to learn the order of every stream.
/// </summary>
internal sealed class LocalTimes
{
    private readonly ZoneClock _clock;
    private readonly ReadContext _context;
    private readonly RowTimes _row;
    private readonly ClockRemarks _remarks;
    private OrderSurvey? _survey;

    public LocalTimes(ZoneClock clock, ReadContext context, RowTimes row) =>
        (_clock, _context, _row, _remarks) = (clock, context, row, new ClockRemarks(clock));

    /// <summary>Whether rows matter even before the first time without an offset, as the neighbours of those to come.</summary>
    public bool NeedsEveryRow => _context.Survey is not null;

    private bool LeavesRowsOut => _row.IsReading && _context.BadRows.AreAllowed;

    /// <param name="number">The row's, from 1.</param>
    /// <param name="line">Where it starts.</param>
    public void Resolve(long number, int line)
    {
        if ((_row.Start ?? _row.End) is not { } start)
        {
            Lose();
            return;
        }

        var (end, duration, stream) = (_row.Start is null ? null : _row.End, _row.Duration, _row.Stream);
        if (_row.IsReading && (duration is null || end is null || stream is null))
        {
            // The row has an error already, and what is left of it would only give a second one.
            Lose();
            _row.Clear();
            return;
        }

        var placing = end is null ? Placing.Of(_clock, start) : Placing.Of(_clock, start, end.Value, duration);
        if (placing.Doubt is Doubt.SkippedStart or Doubt.SkippedEnd)
        {
            Lose();
            _row.Refuse(_remarks.Skipped, atEnd: placing.Doubt == Doubt.SkippedEnd);
        }
        else if (placing.Doubt == Doubt.Unfit || (stream is null && placing.Doubt != Doubt.None))
        {
            Lose();
            _row.Refuse(_remarks.Twice(placing, _row.IsReading ? ClockRemarks.NoDurationFits : ""), IsAtEnd(placing));
        }
        else if (placing.Interval.Length < 0 && LeavesRowsOut)
        {
            // The rules for rows reject it. One of its times is wrong, so it must not place its neighbours.
            Lose();
            _row.KeepAsWritten();
            _row.Store(placing.Interval);
        }
        else if (stream is not null && _context.Survey is { } survey)
        {
            var order = survey.Add(stream, isEvent: !_row.IsReading, placing, number, line);
            order.GivesInstantsDuration |= placing.Interval.Length == 0 && duration.GetValueOrDefault() != default;
        }
        else
        {
            _survey ??= placing.Doubt == Doubt.None ? null : _context.TakeSurvey?.Invoke();
            if ((_survey is null || stream is null ? placing.Interval : Settle(_survey, stream, placing, number, line)) is { } interval)
            {
                _row.Store(interval);
            }
        }
    }

    private static bool IsAtEnd(Placing placing) => placing.Interval.Start == placing.Other.Start;

    private void Lose()
    {
        if (LeavesRowsOut)
        {
            _context.Survey?.Lose(_row.Stream);
        }
    }

    /// <summary>Null if the row has been refused.</summary>
    private Interval? Settle(OrderSurvey survey, string stream, Placing placing, long number, int line)
    {
        var order = survey.Find(stream) ?? throw new IOException($"{_context.File.Name} changed while it was read.");
        var lost = survey.LostOf(stream);
        var placed = order.Place(placing, number, line, lost);
        switch (placing.Doubt)
        {
            // One error is enough to refuse a file. If the file is to load, none of the stream's rows in the hour may rest on a guess.
            case Doubt.Pass when order.DoubtfulRow == number || (order.DoubtfulRow > 0 && LeavesRowsOut):
                _row.Refuse(_remarks.Twice(placing, ClockRemarks.OrderOf(_row.Subject, order.DisorderLine)), atEnd: false);
                return null;
            case Doubt.Length when order.GivesInstantsDuration:
                var start = placing.Interval.Start;
                var instant = new Placing(Doubt.Pass, new(start, start), new(placing.Interval.End, placing.Interval.End));
                _row.Refuse(_remarks.Twice(instant, ClockRemarks.NoDurationFits), atEnd: false);
                return null;
            case Doubt.End when survey.EndOf(number) is null:
            case Doubt.EndOfDay when survey.EndOf(number) is null && lost > 0:
                _row.Refuse(_remarks.TwoEnds(placing), atEnd: true);
                return null;
            case Doubt.End or Doubt.EndOfDay:
                return survey.EndOf(number) ?? placing.Interval;
            default:
                return placed;
        }
    }
}
