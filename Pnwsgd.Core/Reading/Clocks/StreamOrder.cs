namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>
/// What the order of one stream's rows says of the repeated hour. It is shown every row, and then places them as they come
/// a second time. Its size does not grow with the rows.
/// </summary>
/// <param name="areEvents">Several may have the same time.</param>
internal sealed class StreamOrder(bool areEvents)
{
    private Walk _oldestFirst = new(newestFirst: false, mayOverlap: false);
    private Walk _newestFirst = new(newestFirst: true, mayOverlap: false);
    private Walk _sortedUp = new(newestFirst: false, mayOverlap: true);
    private Walk _sortedDown = new(newestFirst: true, mayOverlap: true);
    private Walk _chosen;
    private Interval? _beforeDoubt;
    private long _rows;
    private long _firstDoubtfulRow;
    private long _leastStep = long.MaxValue;
    private long _shiftOfInstants;
    private long _repeatsOverSteps;
    private bool _hasRepeat;
    private bool _hasOverlap;
    private bool _isDecided;

    /// <summary>The row that was shown last, with its number.</summary>
    public (Placing Placing, long Row) Previous { get; private set; }

    /// <summary>It has rows that end when they start and have a duration all the same.</summary>
    public bool GivesInstantsDuration { get; set; }

    /// <summary>The number of the first row that the order cannot place, or 0 if the order settles every row.</summary>
    public long DoubtfulRow { get; private set; }

    /// <summary>If the rows are in no order, the line that shows it. Otherwise 0.</summary>
    public int DisorderLine { get; private set; }

    public void Add(Placing placing, long row, int line)
    {
        var (early, late) = (placing.Early, placing.Late);
        if (Previous.Row > 0)
        {
            LearnHabits(Previous.Placing, placing);
        }

        if (placing.Doubt == Doubt.Pass && _firstDoubtfulRow == 0)
        {
            (_firstDoubtfulRow, _beforeDoubt) = (row, Previous.Row > 0 ? Previous.Placing.Early : null);
            _shiftOfInstants = early.Length == 0 ? late.Start - early.Start : 0;
        }

        _oldestFirst.Step(early, late, row, line);
        _newestFirst.Step(early, late, row, line);
        _sortedUp.Step(early, late, row, line);
        _sortedDown.Step(early, late, row, line);
        Previous = (placing, row);
        _rows++;
    }

    /// <summary>Call for each row from the first doubtful one on, once all have been added.</summary>
    /// <param name="placing">The row.</param>
    /// <param name="row">Its number.</param>
    /// <param name="line">Where it starts.</param>
    /// <param name="lostRows">How many of the stream's rows may be missing from those that were added.</param>
    public Interval Place(Placing placing, long row, int line, long lostRows)
    {
        if (!_isDecided)
        {
            Decide(lostRows);
        }

        return _chosen.Step(placing.Early, placing.Late, row, line);
    }

    private void LearnHabits(Placing before, Placing next)
    {
        foreach (var step in (ReadOnlySpan<long>)[next.Early.Start - before.Early.Start, next.Late.Start - before.Late.Start])
        {
            _leastStep = step == 0 ? _leastStep : Math.Min(_leastStep, Math.Abs(step));
        }

        if (before.Doubt != Doubt.Pass && next.Doubt != Doubt.Pass)
        {
            var isRepeat = before.Early == next.Early;
            _hasRepeat |= isRepeat;
            _repeatsOverSteps += isRepeat ? 1 : -1;
            _hasOverlap |= !isRepeat && before.Early.Start < next.Early.End && next.Early.Start < before.Early.End;
        }
    }

    private void Decide(long lostRows)
    {
        // The same time twice proves nothing in a stream that sends its rows twice, or whose instants are not an hour apart.
        var sendsTwice = _hasRepeat && _repeatsOverSteps + lostRows >= 0;
        var mayOverlap = areEvents || _hasOverlap || sendsTwice || (_shiftOfInstants > 0 && _leastStep != _shiftOfInstants);
        var (up, down) = mayOverlap ? (_sortedUp, _sortedDown) : (_oldestFirst, _newestFirst);
        var (isUp, isDown) = (up.BreakLine == 0, down.BreakLine == 0);

        // A few rows from within the hour fit both directions. Three that join up are not newest first with two gaps that just fit,
        // unless lost rows may have filled those gaps.
        isDown &= !(isUp && _rows > 2 && lostRows == 0 && !up.HasGap && down.HasGap);

        DoubtfulRow = isUp == isDown ? _firstDoubtfulRow : (isUp ? up : down).DoubtfulRow;
        DisorderLine = isUp || isDown ? 0 : Math.Max(up.BreakLine, down.BreakLine);
        (_chosen, _isDecided) = (new Walk(isDown, mayOverlap), true);
        if (_beforeDoubt is { } before)
        {
            _chosen.Step(before, before, 0, 0);
        }
    }
}
