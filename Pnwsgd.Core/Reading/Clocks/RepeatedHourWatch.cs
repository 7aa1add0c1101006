using System.Numerics;
using System.Runtime.InteropServices;

namespace Pnwsgd.Core.Reading.Clocks;

/// <summary>
/// Finds readings that go twice through an autumn hour, where no zone is known. As UTC, the second pass would replace the
/// first. A row that was merely sent twice is no such thing, and neither is a longer stretch that was.
/// </summary>
internal sealed class RepeatedHourWatch
{
    private readonly Dictionary<(string Stream, Interval Hour), Visits> _visits = [];
    private readonly Dictionary<DateTime, Interval[]> _days = [];

    /// <summary>Whether this is a row such as 01:45 to 01:00, within which the clocks went back.</summary>
    public bool GoesBack(DateTime start, DateTime end) =>
        end < start && Array.Exists(HoursAround(start), hour => end.Ticks >= hour.Start && start.Ticks < hour.End);

    public void Add(string stream, DateTime start, DateTime end, int line)
    {
        foreach (var hour in HoursAround(start))
        {
            if (start.Ticks >= hour.Start - TimeSpan.TicksPerHour && start.Ticks < hour.End + TimeSpan.TicksPerHour)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(_visits, (stream, hour), out _).Add(hour, new(start, end), line);
            }
        }
    }

    /// <summary>The first row that is in an hour for the second time, once all have been added.</summary>
    public (string Stream, DateTime Start, int Line)? Find()
    {
        var repeats = _visits.Where(pair => pair.Value is { Line: > 0, RepeatsBeside: false }).ToList();

        // In a file with no order, one stream's repeated hourly row is like any other. In several streams it is no accident.
        var hourly = repeats.Where(pair => pair.Value.IsHourly).CountBy(pair => pair.Key.Hour).ToDictionary();
        return repeats
            .Where(pair => pair.Value.IsSecondPass || (pair.Value.IsHourly && hourly[pair.Key.Hour] > 1))
            .OrderBy(pair => pair.Value.Line)
            .Select(pair => ((string, DateTime, int)?)(pair.Key.Stream, pair.Value.Start, pair.Value.Line))
            .FirstOrDefault();
    }

    private Interval[] HoursAround(DateTime time) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_days, time.Date, out _) ??= AutumnHours.Around(time.Date);

    /// <summary>One stream's starts in an hour and beside it, a bit for each minute. Of faster readings, one a minute is enough.</summary>
    private struct Visits
    {
        private ulong _before;
        private ulong _within;
        private ulong _after;
        private ulong _twice;
        private int? _ticksIntoMinute;
        private sbyte? _lastMinute;
        private bool _hasShortRow;
        private bool _steppedBack;
        private bool _stayed;

        public int Line { get; private set; }

        public DateTime Start { get; private set; }

        public bool RepeatsBeside { get; private set; }

        public readonly bool IsHourly => !_hasShortRow && BitOperations.PopCount(_within) == 1;

        public readonly bool IsSecondPass => _steppedBack || BitOperations.PopCount(_twice) > 1 || (IsHourly && _stayed);

        public void Add(Interval hour, Interval row, int line)
        {
            var (minute, rest) = Math.DivRem(row.Start - hour.Start + TimeSpan.TicksPerHour, TimeSpan.TicksPerMinute);
            if (rest != (_ticksIntoMinute ??= (int)rest))
            {
                return;
            }

            var isWithin = row.Start >= hour.Start && row.Start < hour.End;
            var (bit, last) = (1UL << (int)(minute % 60), _lastMinute);
            ref var seen = ref isWithin ? ref _within : ref row.Start < hour.Start ? ref _before : ref _after;
            if ((seen & bit) != 0 && isWithin)
            {
                (Line, Start) = Line > 0 ? (Line, Start) : (line, new DateTime(row.Start, DateTimeKind.Utc));
                _twice |= bit;
                _stayed |= last == minute;
                _steppedBack |= last is not null && last != minute;
            }

            RepeatsBeside |= (seen & bit) != 0 && !isWithin;
            _hasShortRow |= isWithin && row.Length > 0 && row.Length < hour.Length - TimeSpan.TicksPerMinute;
            _lastMinute = isWithin ? (sbyte)minute : null;
            seen |= bit;
        }
    }
}
