namespace Pnwsgd.Core.Reading;

/// <summary>What a file has shown of how it writes dates and numbers, for the values that can be read in two ways.</summary>
/// <param name="configuredOrder">The source's setting, if it has one.</param>
/// <param name="lookAhead">Reads the file again until the condition holds. Null within such a second reading.</param>
internal sealed class Conventions(DateOrder? configuredOrder, Func<Func<Conventions, bool>, Conventions>? lookAhead)
{
    // Dates with dots and dates with slashes come from different hands, so one kind proves nothing about the other.
    private readonly Dictionary<char, (DateOrder Order, int Line)?> _orders = [];
    private readonly HashSet<char> _reliedOn = [];
    private readonly HashSet<char> _provenInRow = [];
    private readonly HashSet<char> _provenBySoundRow = [];
    private readonly Dictionary<char, int> _contradictions = [];
    private Proof _point;
    private Proof _comma;
    private Conventions? _marksAhead;

    public event Action? Learned;

    /// <summary>A CSV file's separator, and zero for XML.</summary>
    public char Separator { get; set; }

    /// <summary>The decimal points in such a file are ours, and say nothing of a cell that was kept as it was sent.</summary>
    public bool HasMendedRows { get; set; }

    /// <summary>The order that the file's layout gives, which outweighs the source's setting.</summary>
    public DateOrder? LayoutOrder { get; set; }

    /// <summary>Only the first proof and the first assumption are kept, so a further decimal point can add nothing.</summary>
    public bool KnowsAllOfPoints => _point.Line > 0 && _point.Assumed.HasValue;

    /// <summary>Why the order of day and month is what it is, for a message.</summary>
    public string OrderEvidence(char mark) =>
        _orders.GetValueOrDefault(mark) is { Line: var line } ? $"line {Wording.Id(line)}"
        : LayoutOrder is null ? "the source's DateOrder setting"
        : "the layout";

    /// <summary>For dates with this mark, as far as the layout or the setting says. Nobody writes the month first with dots.</summary>
    public DateOrder? GivenOrder(char mark) => (LayoutOrder == DateOrder.MonthFirst && mark == '.' ? null : LayoutOrder) ?? configuredOrder;

    /// <summary>Records a date that has only one reading. False if the file or the setting has the other order.</summary>
    public bool Prove(char mark, DateOrder order, int line)
    {
        if (GivenOrder(mark) is null && _orders.GetValueOrDefault(mark) is null)
        {
            _orders[mark] = (order, line);
            Learned?.Invoke();
        }

        if ((GivenOrder(mark) ?? _orders[mark]?.Order) != order)
        {
            _contradictions.TryAdd(mark, line);
            return false;
        }

        _provenInRow.Add(mark);
        return true;
    }

    /// <summary>Where bad rows are left out, only a row whose times are sound counts as proof of the order.</summary>
    public void EndRow(bool hasSoundTimes)
    {
        if (_provenInRow.Count > 0)
        {
            _provenBySoundRow.UnionWith(hasSoundTimes ? _provenInRow : []);
            _provenInRow.Clear();
        }
    }

    /// <summary>The line of a bad row that alone shows, or that contradicts, the order by which other dates were read. Or 0.</summary>
    public int DoubtfulOrderLine() =>
        _reliedOn
            .Select(mark =>
                _orders.GetValueOrDefault(mark) is not { } proof ? 0
                : _provenBySoundRow.Contains(mark) ? _contradictions.GetValueOrDefault(mark)
                : proof.Line
            )
            .FirstOrDefault(line => line > 0);

    /// <summary>For dates with this mark between their parts.</summary>
    public DateOrder? FindDateOrder(char mark)
    {
        _reliedOn.Add(mark);
        if (GivenOrder(mark) is null && !_orders.ContainsKey(mark))
        {
            _orders[mark] = lookAhead?.Invoke(seen => seen._orders.GetValueOrDefault(mark) is not null)._orders.GetValueOrDefault(mark);
        }

        return GivenOrder(mark) ?? _orders[mark]?.Order;
    }

    /// <summary>Records a number that has only one reading.</summary>
    public void Prove(char decimalMark, int line)
    {
        ref var proof = ref decimalMark == '.' ? ref _point : ref _comma;
        if (proof.Line == 0)
        {
            proof.Line = line;
            Learned?.Invoke();
        }
    }

    /// <summary>Records that a number such as 1.234 was read on the assumption of this decimal mark.</summary>
    public void Assume(char decimalMark, ReadOnlySpan<char> text, Place place)
    {
        ref var proof = ref decimalMark == '.' ? ref _point : ref _comma;
        proof.Assumed ??= (text.ToString(), place);
    }

    /// <summary>Files with semicolons come from places that write a decimal comma. Others have to show it.</summary>
    public char? FindDecimalMark()
    {
        if (Separator == ';')
        {
            return ',';
        }

        if (HasMendedRows)
        {
            return null;
        }

        var seen = HasMark ? this : _marksAhead ??= lookAhead?.Invoke(ahead => ahead.HasMark) ?? this;
        return seen._point.Line > 0 ? '.'
            : seen._comma.Line > 0 ? ','
            : null;
    }

    /// <summary>At the end of the file: an assumption is void if any other number was read with the other mark.</summary>
    public void ReportContradictions(DiagnosticLog log)
    {
        var commaLine = _comma.Line > 0 ? _comma.Line : _comma.Assumed?.Place.Line ?? 0;
        if (Separator == ';' && _point is { Line: 0, Assumed: var (doubtful, where) } && commaLine == 0)
        {
            log.Add(
                new Remark(
                    DiagnosticCode.DecimalPointAssumed,
                    "was read with a decimal point. If the point separates thousands, send the file again without it."
                ),
                where,
                doubtful
            );
        }

        foreach (
            var (assumed, otherLine, otherMark) in new[] { (_point.Assumed, commaLine, "comma"), (_comma.Assumed, _point.Line, "point") }
        )
        {
            if (assumed is var (text, place) && otherLine > 0)
            {
                var message =
                    $"can be read in two ways, because line {Wording.Id(otherLine)} has a decimal {otherMark}. "
                    + "Write every number with a decimal point and no thousands separator.";
                log.Add(new Remark(DiagnosticCode.AmbiguousNumber, message), place, text);
            }
        }
    }

    private bool HasMark => _point.Line > 0 || _comma.Line > 0;

    private record struct Proof(int Line, (string Text, Place Place)? Assumed);
}
