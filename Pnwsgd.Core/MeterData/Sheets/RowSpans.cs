using System.Text.RegularExpressions;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>Works out a row's start and end from whichever of its date, times and length the layout has.</summary>
internal sealed partial class RowSpans(LayoutFit fit, Source? lengths, SourceCells cells, LocalReadings? local, ReadContext context)
{
    private const long Day = TimeSpan.TicksPerDay;
    private const long Minute = TimeSpan.TicksPerMinute;
    private const long Second = TimeSpan.TicksPerSecond;

    private static readonly Remark NoDate = new(
        DiagnosticCode.BadTime,
        "has no date. If that is in another column, the layout must name it."
    );
    private static readonly Remark NoPeriod = new(DiagnosticCode.BadTime, "is not a period, such as 2025-06-10 00:00 to 2025-06-10 01:00.");
    private static readonly Remark Backwards = new(DiagnosticCode.EndBeforeStart, "is before the reading's start. Correct one of them.");

    private readonly DateCells _dates = new(context.Conventions);
    private readonly Memo<IsoDuration> _lengths = new();
    private (Source Source, Remark Remark)? _fault;
    private long _lastLength;

    /// <summary>The source that a row of readings is known by.</summary>
    public Source Main { get; } = (fit.Date ?? fit.Start ?? fit.Period ?? fit.EndDate ?? fit.End)!;

    /// <summary>For a wide table, its day.</summary>
    public ClockSpan Span { get; private set; }

    /// <summary>The file gives the offset, so the span is in UTC.</summary>
    public bool IsUtc { get; private set; }

    /// <summary>Whether a text could be that of <see cref="Main"/>.</summary>
    public bool IsDate(string text) =>
        _dates.Read(fit.Period == Main && TimeOfDay.TrySplit(text, out var start, out _) ? start : text, 0) is { Date: not null }
        || _dates.Fault.Code == DiagnosticCode.AmbiguousDate;

    /// <summary>False if the row has no times. It is left to the caller to report that, since the row may be a title line.</summary>
    public bool TryRead()
    {
        _fault = null;
        var (date, endDate) = (In(fit.Date), In(fit.EndDate));
        var (start, end) = fit.Period is { } period
            ? PeriodIn(period)
            : (In(fit.Start, date is not null), In(fit.End, (endDate ?? date) is not null));
        if (_fault is not null)
        {
            return false;
        }

        // With one time that marks the end, the date is that of the end.
        start = start is null && end is not null && endDate is null ? null : Dated(start, date);
        end = Dated(end, endDate ?? (start is null ? date : null));
        if ((start ?? end) is not { Date: not null } first)
        {
            return Fail(Main, NoDate);
        }

        IsUtc = first.Offset is not null;
        if (start is { } from && end is { } to ? !TryBoth(from, to) : !TryOne(first, isEnd: start is null))
        {
            return false;
        }

        _lastLength = Span.Length;
        return true;
    }

    /// <summary>Whether the fault is one that no title line has, and so is sure to be a reading's.</summary>
    public bool IsFaultSure(bool hasValue) =>
        _fault is var (source, remark)
        && (
            remark.Code != DiagnosticCode.BadTime && remark.Code != DiagnosticCode.MissingValue
            || (hasValue && (source != Main || DateLike().IsMatch(cells.Raw(source))))
        );

    public void ReportFault() => cells.Refuse(_fault!.Value.Source, _fault.Value.Remark);

    /// <summary>No name or address is like this, so it may be repeated in a message.</summary>
    [GeneratedRegex(@"\A[0-9][-0-9/.:, TZ+]*\z")]
    private static partial Regex DateLike();

    private static Stamp? Dated(Stamp? time, Stamp? date) => time is { } own ? own with { Date = own.Date ?? date?.Date } : date;

    private static long Shifted(long ticks, IsoDuration length, int sign) =>
        (
            length.Months > 0
            && length.Months < 1200
            && new DateTime(Math.Min(ticks, DateTime.MaxValue.Ticks)) is { Year: > 100 and < 9900 } time
                ? time.AddMonths(sign * length.Months).Ticks
                : ticks
        ) + (sign * length.Fixed.Ticks);

    private bool Fail(Source source, Remark remark)
    {
        _fault ??= (source, remark);
        return false;
    }

    private Stamp? In(Source? source, bool hasDate = false) => source is null ? null : Read(source, cells.Part(source), hasDate);

    private Stamp? Read(Source source, ReadOnlySpan<char> text, bool hasDate)
    {
        var stamp = _dates.Read(text, cells.Line, hasDate);
        _ = stamp is not null || Fail(source, _dates.Fault);
        return stamp;
    }

    private (Stamp?, Stamp?) PeriodIn(Source period) =>
        TimeOfDay.TrySplit(cells.Part(period), out var start, out var end) || Fail(period, NoPeriod)
            ? (Read(period, start, false), Read(period, end, false))
            : default;

    private bool TryBoth(Stamp from, Stamp to)
    {
        var (start, end) = (from.Ticks, (to.Date ?? from.Date!.Value) + to.Time.GetValueOrDefault());
        if (fit.Layout.InclusiveEnd)
        {
            // A workbook or a database may write a day as its midnight.
            var isDay = to.Time is null || (to is { Time: 0, Date: not null } && start % Day == 0);
            (start, end) = isDay ? (start, end + Day) : Exclusive(start, end);
        }

        if (IsUtc)
        {
            (start, end) = (start - from.Offset!.Value, end - (to.Offset ?? from.Offset.Value));
        }

        // On the night that the clocks go back, a day from 01:00 to 01:00 is known by the rows before it.
        if (end <= start && (IsUtc || local is null || _lastLength > Day / 2 || !local.GoesBack(start, end)))
        {
            var isNextDay =
                (to.Date is null && (end == start || to.Time == 0 || start - end >= Day / 2))
                || (to.Date == from.Date && to.Time == 0 && end < start);
            if (!isNextDay && end < start)
            {
                return Fail((fit.End ?? fit.EndDate ?? fit.Period)!, Backwards);
            }

            end += isNextDay ? Day : 0;
        }

        Span = new ClockSpan(start, end, Written.Both);
        return true;
    }

    /// <summary>
    /// 00:00 to 00:14, 00:00:00 to 00:14:59 and 00:00:01 to 00:15:00 are all a quarter of an hour, and so is 00:00 to 00:15.
    /// </summary>
    private static (long Start, long End) Exclusive(long start, long end) =>
        (end - start + Second) % Minute == 0 ? (start % Minute == Second ? (start - Second, end) : (start, end + Second))
        : (end - start) % (5 * Minute) == 0 && (end != start || start % Day == 0) ? (start, end)
        : (start, end + Minute);

    private bool TryOne(Stamp stamp, bool isEnd)
    {
        var length = new IsoDuration(0, fit.Start is null && fit.End is null ? TimeSpan.FromDays(1) : TimeSpan.Zero);
        if (lengths is { } source && !_lengths.TryFind(cells.Raw(source), out length))
        {
            var text = source.Column < 0 ? source.Text : source.Fact.MeaningOf(cells.Part(source).ToString());
            if (Lengths.Parse(text ?? "", fit.Layout.LengthUnit) is not { } parsed)
            {
                return Fail(source, new Remark(DiagnosticCode.BadDuration, Lengths.Forms));
            }

            length = _lengths.Add(cells.Raw(source), parsed);
        }

        var at =
            stamp.Ticks
            - stamp.Offset.GetValueOrDefault()
            + (isEnd && fit.Layout.MidnightEndsDay && stamp.Time.GetValueOrDefault() == 0 ? Day : 0);
        var isCalendar = length != default && length.Fixed.Ticks % Day == 0;
        Span = isEnd
            ? new ClockSpan(Shifted(at, length, -1), at, isCalendar ? Written.Both : Written.End)
            : new ClockSpan(at, Shifted(at, length, 1), isCalendar ? Written.Both : Written.Start);
        return true;
    }
}
