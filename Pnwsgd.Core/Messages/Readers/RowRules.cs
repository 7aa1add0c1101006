namespace Pnwsgd.Core.Messages.Readers;

/// <summary>The rules for a row that a schema cannot state.</summary>
internal sealed class RowRules(Transaction transaction, DiagnosticLog log, Cell[] cells, Func<int, Place> placeOf, DateTime now)
{
    private const int WidestOffset = 14;

    private static readonly Remark Mismatch = new(
        DiagnosticCode.DurationMismatch,
        "is not the time from StartDateTime to EndDateTime. All three were stored as sent. Note that P1M is a month and PT1M a minute."
    );

    public static readonly Remark Unlikely = new(
        DiagnosticCode.SuspectTime,
        "is before 1971 or more than a year from now. It was stored as sent. If the year is a mistake, have the file withdrawn."
    );

    private readonly Period _likely = LikelyTimes(now);
    private readonly int _start = Math.Max(transaction.Table.IndexOf("StartDateTime"), transaction.Table.IndexOf("InServiceDateTime"));
    private readonly int _end = Math.Max(transaction.Table.IndexOf("EndDateTime"), transaction.Table.IndexOf("OutServiceDateTime"));
    private readonly int _duration = transaction.Table.IndexOf("IntervalDuration");
    private readonly int _testCase = transaction.Table.IndexOf("TestCaseID");
    private readonly Durations _durations = new();

    /// <summary>A field of this row was refused, so its NULL does not mean that it was left out.</summary>
    public bool HasBadValue { get; set; }

    /// <summary>A clock that was never set counts from 1970. A forecast may lie ahead.</summary>
    public static Period LikelyTimes(DateTime now) => new(DateTime.UnixEpoch.AddYears(1), now.AddYears(1));

    /// <param name="utility">The message's, if it is known.</param>
    /// <param name="isCalendarSpan">Its duration is right on the local calendar, whose days are not all of one length.</param>
    public void Check(string? utility, bool isCalendarSpan)
    {
        if (_start >= 0 && !cells[_start].IsNull && !cells[_end].IsNull)
        {
            CheckInterval(cells[_start].Time, cells[_end].Time, isCalendarSpan);
        }

        if (
            _testCase >= 0
            && utility is not null
            && !cells[_testCase].IsNull
            && !cells[_testCase].Text.StartsWith(utility + "-", StringComparison.Ordinal)
        )
        {
            Refuse(
                DiagnosticCode.WrongUtility,
                _testCase,
                cells[_testCase].Text,
                $"is another utility's test case. {utility} can report only on its own."
            );
        }

        if (transaction.Table == MessageTables.Devices)
        {
            CheckDevice();
        }
        else if (transaction.Table == MessageTables.ServiceLocations)
        {
            CheckTimeZone();
        }
    }

    private void CheckInterval(DateTime start, DateTime end, bool isCalendarSpan)
    {
        if ((start < _likely.From || start > _likely.To) && transaction.Table == MessageTables.Measurements)
        {
            log.Add(Unlikely, placeOf(_start), start.Iso());
        }

        if (end < start)
        {
            Refuse(
                DiagnosticCode.EndBeforeStart,
                _end,
                end.Iso(),
                $"is before {placeOf(_start).Field}, {start.Iso()}. Correct one of them."
            );
        }
        else if (_duration >= 0 && !cells[_duration].IsNull && !_durations.Of(cells[_duration].Text).Spans(start, end) && !isCalendarSpan)
        {
            log.Add(Mismatch, placeOf(_duration), cells[_duration].Text);
        }
    }

    private void CheckDevice()
    {
        var version = MessageTables.Devices.IndexOf("SoftwareVersion");
        if (!HasBadValue && cells[MessageTables.Devices.IndexOf("Device")] == Cell.Of("Transactive Node") && cells[version].IsNull)
        {
            Refuse(DiagnosticCode.MissingValue, version, "", "the value is missing. A Transactive Node must give it.");
        }
    }

    private void CheckTimeZone()
    {
        var table = MessageTables.ServiceLocations;
        var (zone, saving, offset) = (table.IndexOf("TimeZone"), table.IndexOf("DSTEnabled"), table.IndexOf("UTCOffset"));
        if (!HasBadValue && cells[zone].IsNull && !(cells[saving].IsNull && cells[offset].IsNull))
        {
            Refuse(DiagnosticCode.MissingValue, zone, "", "the value is missing. A row with DSTEnabled or UTCOffset must give it.");
        }

        if (!cells[offset].IsNull && Math.Abs(cells[offset].Number) > WidestOffset)
        {
            Refuse(
                DiagnosticCode.BadNumber,
                offset,
                cells[offset].Number.ToString(CultureInfo.InvariantCulture),
                "is not an offset in hours. Write it like -8.00."
            );
        }
    }

    private void Refuse(DiagnosticCode code, int field, string value, string text) =>
        log.Add(new Remark(code, text), placeOf(field), value);
}
