namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>
/// Follows a stream's rows on the supposition that they are in one order, and gives each the first place that the order
/// allows. If the rows fit the order in another way too, the last row that differs could move alone. So holding each row
/// against the next finds every doubt, and nothing is kept of the rows before.
/// </summary>
/// <param name="newestFirst">The direction.</param>
/// <param name="mayOverlap">Rows need only be sorted. Otherwise each starts when the one before has ended, or later.</param>
internal struct Walk(bool newestFirst, bool mayOverlap)
{
    private Interval _last;
    private Interval _passedOver;
    private long _passedOverRow;
    private long _doubtfulRow;
    private bool _hasLast;
    private bool _lastMayRepeat;

    /// <summary>The line at which the rows left this order, or 0.</summary>
    public int BreakLine { get; private set; }

    /// <summary>Whether some row does not start just when the one before ends.</summary>
    public bool HasGap { get; private set; }

    /// <summary>The number of the first row that has two places if no more rows come, or 0.</summary>
    public readonly long DoubtfulRow => _doubtfulRow > 0 ? _doubtfulRow : _passedOverRow;

    public Interval Step(Interval early, Interval late, long row, int line)
    {
        var (first, second) = newestFirst ? (late.Mirrored(), early.Mirrored()) : (early, late);

        // Two rows that are alike on the clock are the two passes if each fills the hour. Shorter ones may be one row sent twice.
        var mayRepeat = first == second || (first.Length > 0 && first.Length < second.Start - first.Start);
        var mayTie = mayRepeat && _lastMayRepeat;
        var taken = !_hasLast || Follows(_last, first, mayTie) ? first : second;
        if (_hasLast && BreakLine == 0 && !Follows(_last, taken, mayTie))
        {
            BreakLine = line;
        }

        if (_doubtfulRow == 0 && _passedOverRow > 0 && Follows(_passedOver, taken, mayTie))
        {
            _doubtfulRow = _passedOverRow;
        }

        HasGap |= _hasLast && taken.Start != _last.End;
        (_last, _hasLast, _lastMayRepeat) = (taken, true, mayRepeat);
        (_passedOver, _passedOverRow) = (second, taken == second ? 0 : row);
        return newestFirst ? taken.Mirrored() : taken;
    }

    private readonly bool Follows(Interval before, Interval next, bool mayTie) =>
        mayOverlap ? next.Start >= before.Start && next.End >= before.End
        : next == before ? mayTie
        : next.Start >= before.End;
}
