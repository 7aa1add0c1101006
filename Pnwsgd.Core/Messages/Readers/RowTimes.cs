using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>The times of the row in hand, in any transaction: a start and an end, or one time, which counts as a start.</summary>
internal sealed class RowTimes(Table table, Cell[] cells, TimeForm[] forms, Func<int, Place> placeOf, DiagnosticLog log)
{
    // An end just after the repeated hour may be on the old clock, and only its start can show that.
    private static readonly TimeSpan NearChange = TimeSpan.FromHours(3);

    private readonly int _start = TimeColumns(table).FirstOrDefault(-1);
    private readonly int _end = TimeColumns(table).Skip(1).FirstOrDefault(-1);
    private readonly int _duration = table.IndexOf("IntervalDuration");
    private readonly int _testCase = table == MessageTables.MembershipEvents ? table.IndexOf("TestCaseID") : -1;
    private readonly bool _isSeries =
        table.SeriesTime is not null || table == MessageTables.MembershipEvents || table == MessageTables.TestCaseEvents;
    private readonly Durations _durations = new();

    /// <summary>Takes the text of times that are not placed, for a row that is left out.</summary>
    public required string?[] Sent { get; init; }

    public required ZoneClock? Zone { get; init; }

    public bool IsReading => _duration >= 0;

    public WrittenTime? Start => At(_start);

    public WrittenTime? End => At(_end);

    public IsoDuration? Duration => _duration < 0 || cells[_duration].IsNull ? null : _durations.Of(cells[_duration].Text);

    /// <summary>Whose row it is, for a message.</summary>
    public string Subject => cells[0].Text;

    /// <summary>The same for all rows whose order means something. Null for records such as devices, which come in any order.</summary>
    public string? Stream =>
        !_isSeries || cells[0].IsNull ? null
        : _testCase < 0 || cells[_testCase].IsNull ? Subject
        : $"{Subject}\n{cells[_testCase].Text}";

    /// <summary>The stored row is whole days or months on the clock, and so may be longer or shorter than its duration.</summary>
    public bool IsCalendarSpan { get; set; }

    public void Store(Interval interval)
    {
        IsCalendarSpan =
            (Start, End, Duration) is ({ IsLocal: true } start, { IsLocal: true } end, { } duration)
            && !cells[_duration].Text.Contains('T', StringComparison.Ordinal)
            && duration.Spans(start.Time, end.Time);
        Replace(_start, Cell.Of(new DateTime(interval.Start, DateTimeKind.Utc)));
        Replace(_end, Cell.Of(new DateTime(interval.End, DateTimeKind.Utc)));
    }

    public void Refuse(Remark remark, bool atEnd)
    {
        var field = Start is null || (atEnd && End is not null) ? _end : _start;
        log.Add(remark, placeOf(field), $"{At(field)}");
        Clear();
    }

    /// <summary>Keeps the rules for rows from judging times that are not in UTC.</summary>
    public void Clear()
    {
        KeepAsWritten();
        Replace(_start, Cell.Null);
        Replace(_end, Cell.Null);
    }

    /// <summary>Times get their offset only if it is beyond doubt, which it is not near a change of the clocks.</summary>
    public void KeepAsWritten()
    {
        int[] fields = [.. new[] { _start, _end }.Where(field => At(field) is not null)];
        var found = Array.ConvertAll(fields, field => Zone?.Find(At(field)!.Value) ?? default);
        var near = found.SelectMany(at => new[] { ZoneClock.Add(at.First, -NearChange), ZoneClock.Add(at.First, NearChange) });
        var isPlain = Zone is not null && near.Select(Zone.OffsetAt).Distinct().Count() == 1;
        foreach (var (i, field) in fields.Index())
        {
            Sent[field] ??= isPlain ? Zone!.Write(found[i].First) : $"{At(field)}";
        }
    }

    private static IEnumerable<int> TimeColumns(Table table) =>
        table.Columns.Index().Where(column => column.Item.Type == ColumnType.Time).Select(column => column.Index);

    private WrittenTime? At(int field) => field < 0 || cells[field].IsNull ? null : new(cells[field].Time, forms[field]);

    private void Replace(int field, Cell cell)
    {
        if (At(field) is not null)
        {
            (cells[field], forms[field]) = (cell, TimeForm.Instant);
        }
    }
}
