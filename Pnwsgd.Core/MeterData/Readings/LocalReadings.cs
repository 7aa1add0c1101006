using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>
/// Puts readings in local time into UTC. Those in an hour that the clocks skip or repeat wait for the end of the file, because
/// exports write those hours in many manners, and only a stream's rows together show which.
/// </summary>
internal sealed class LocalReadings(ZoneClock clock, MeterReadings readings, ReadContext context)
{
    private const int ReadingsInAPart = 8;

    private readonly Dictionary<(MeterStream Stream, ClockChange Change), List<ChangeRun>> _held = [];
    private (ClockChange Last, ClockChange Next) _around = (new(long.MaxValue / 2, 0, 0), default);
    private long _waiting;

    /// <summary>Whether this is a row such as 01:45 to 01:00, within which the clocks went back.</summary>
    public bool GoesBack(long start, long end) =>
        end <= start
        && ChangeBefore(start) is { GoesBack: true } change
        && start <= change.High
        && end >= change.Low
        && start - end < change.Shift;

    public void Add(Channel channel, ClockSpan span, MeterValue reading)
    {
        var (track, stamp) = (channel.Stream.Clock, span.Stamp);
        var change = ChangeBefore(stamp);
        if (stamp <= change.High && change.Shift > 0 && Hold(channel, change, span, reading))
        {
            return;
        }

        track.Run?.After = stamp;
        (track.IsRepeating, track.Stamp, track.Run) = (track.Stamp == stamp, stamp, null);
        Place(new HeldReading(channel, span, reading), stamp - change.After, change);
    }

    /// <summary>Call after the last reading.</summary>
    public void Finish()
    {
        foreach (var ((stream, change), runs) in _held)
        {
            if (change.GoesBack)
            {
                SettleAutumn(stream, change, runs);
            }
            else
            {
                SettleSpring(change, [.. runs.SelectMany(run => run.Rows)]);
            }
        }
    }

    private static string Shown(long ticks) => $"{new WrittenTime(new DateTime(ticks, DateTimeKind.Utc), TimeForm.Clock)}";

    private ClockChange ChangeBefore(long shown) =>
        (shown >= _around.Last.Low && shown < _around.Next.Low ? _around : _around = clock.ChangesAround(shown)).Last;

    /// <summary>False for a reading that starts when the repeated hour is over.</summary>
    private bool Hold(Channel channel, ClockChange change, ClockSpan span, MeterValue reading)
    {
        if (change.GoesBack && span.Written != Written.End && span.Start == change.High)
        {
            if (span.Written == Written.Start || span.Length > 0)
            {
                return false;
            }

            // Such as 02:00 to 01:15, which starts on the old clock.
            span = span with { Start = change.Low };
        }

        var most = context.Options.Limits.PartsInMemory;
        if (++_waiting / ReadingsInAPart > most)
        {
            throw Limits.Exceeded("The file has too many readings at a change of the clocks", nameof(Limits.PartsInMemory), reading.Line);
        }

        var track = channel.Stream.Clock;
        if (track.Run?.Change != change)
        {
            track.Run = new ChangeRun(change, track.Stamp, track.IsRepeating);
            (_held.GetValueOrDefault((channel.Stream, change)) ?? (_held[(channel.Stream, change)] = [])).Add(track.Run);
        }

        track.Run.Rows.Add(new HeldReading(channel, span, reading));
        return true;
    }

    /// <summary>Hands a reading on, with its stamp at this instant. Gives its start.</summary>
    private long Place(HeldReading held, long instant, ClockChange change)
    {
        var span = held.Span;
        var (start, end) = span.Written switch
        {
            Written.End => (instant - span.Length, instant),
            Written.Both when span.End > change.High => (instant, EndAt(span.End)),
            Written.Both when span.Length <= 0 && change.GoesBack && span.Start < change.High => (
                instant,
                instant + span.Length + change.Shift
            ),
            _ => (instant, instant + span.Length),
        };
        readings.Add(held.Channel, start, end, held.Reading);
        return start;
    }

    /// <summary>An end within the hour of a change is on the clock that its reading started by.</summary>
    private long EndAt(long shown) =>
        ChangeBefore(shown) is var change && shown < change.High ? shown - change.Before : shown - change.After;

    private void SettleAutumn(MeterStream stream, ClockChange change, List<ChangeRun> runs)
    {
        if (RepeatedHour.Place(runs) is not { } placed)
        {
            var (first, remarks) = (runs[0].Rows[0], new ClockRemarks(clock));
            var passes = new Placing(Doubt.Pass, new(change.At - 1, change.At - 1), new(change.At, change.At));
            context.Log.Add(
                remarks.Twice(passes, ClockRemarks.OrderOf(stream.Id, 0)),
                new Place(first.Reading.Line),
                Shown(first.Span.Stamp)
            );
            readings.Discard(runs.Sum(run => run.Rows.Count));
            return;
        }

        var starts = placed.ConvertAll(row => (Start: Place(row.Held, row.Instant, change), row.Held.Span.Length));
        int StartsFrom(long from) =>
            starts.Count(row => row.Start >= from && row.Start < from + change.Shift && row.Length <= change.Shift);

        if (StartsFrom(change.At) < StartsFrom(change.At - change.Shift))
        {
            var text =
                $"begins an hour that came twice in {clock.Name}, and the file does not have all of it twice. A time that stands once "
                + "was taken for the first, so the second has no reading. Its value may be that of both.";
            context.Log.Add(
                new Remark(MeterCodes.HourOnce, text, Shown(change.Low)),
                new Place(placed[0].Held.Reading.Line),
                Shown(change.Low)
            );
        }
    }

    /// <summary>
    /// Both ends of the skipped hour are the instant of the change, on the old clock and on the new. An export may use either,
    /// and may fill the rest of the hour with blanks or zeros.
    /// </summary>
    private void SettleSpring(ClockChange change, List<HeldReading> rows)
    {
        static int Weight(HeldReading row) =>
            row.Reading.IsBlank ? 0
            : row.Reading.Value == 0 ? 1
            : 2;
        var marksEnd = rows[0].Span.Written == Written.End;
        int WeightAt(long stamp) => rows.Where(row => row.Span.Stamp == stamp).Select(Weight).DefaultIfEmpty(marksEnd ? -1 : 0).Max();

        var (usual, other) = marksEnd ? (change.Low, change.High) : (change.High, change.Low);
        var real = WeightAt(other) > WeightAt(usual) ? other : usual;
        foreach (var row in rows)
        {
            var (place, shown) = (new Place(row.Reading.Line), Shown(row.Span.Stamp));
            if (row.Span.Stamp == real)
            {
                Place(row, change.At, change);
            }
            else if (Weight(row) < 2)
            {
                var text = $"is in the hour that the clocks skipped in {clock.Name}. Its blank or zero is no reading, and was left out.";
                context.Log.Add(new Remark(MeterCodes.SkippedHour, text), place, shown);
            }
            else
            {
                context.Log.Add(new ClockRemarks(clock).Skipped, place, shown);
                readings.Discard();
            }
        }
    }
}
