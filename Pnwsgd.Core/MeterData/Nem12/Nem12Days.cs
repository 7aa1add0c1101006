using Pnwsgd.Core.MeterData.Readings;

namespace Pnwsgd.Core.MeterData.Nem12;

/// <summary>
/// Hands on each day's readings. A file can have a channel's day twice: in two versions, or from the old meter and the new one,
/// each with nulls for the other's part. So the days of the connection point in hand are kept.
/// </summary>
internal sealed class Nem12Days(MeterReadings readings, DiagnosticLog log)
{
    private const int MostKept = 20_000;

    private readonly Dictionary<(MeterStream Stream, long Start), Nem12Day> _days = [];
    private string? _point;

    public void Add(Nem12Day day)
    {
        if (Array.FindIndex(day.Values, value => value.Status.Length == 0) is >= 0 and var open)
        {
            var text = $"The day's quality is variable, but no 400 record after it gives that of interval {Wording.Id(open + 1)}.";
            log.Add(MeterCodes.BadRecord, text, new Place(day.Line));
            readings.Discard(day.Values.Length);
            return;
        }

        var stream = day.Channel.Stream;
        if (_point is null || !stream.Id.StartsWith(_point, StringComparison.Ordinal) || _days.Count == MostKept)
        {
            _point = stream.Id[..(stream.Id.IndexOf(':') + 1)];
            _days.Clear();
        }

        var earlier = _days.GetValueOrDefault((stream, day.Start));
        _days[(stream, day.Start)] = day = earlier is null ? day : Merged(earlier, day);
        var length = TimeSpan.TicksPerDay / day.Values.Length;
        for (var i = 0; i < day.Values.Length; i++)
        {
            var start = day.Start + (i * length);
            readings.Add(day.Channel, start, start + length, day.Values[i]);
        }
    }

    private Nem12Day Merged(Nem12Day earlier, Nem12Day later)
    {
        var place = new Place(later.Line);
        var above = $"This day of {Wording.Quote(later.Channel.Stream.Id)} is also on line {Wording.Id(earlier.Line)}";
        if (earlier.Values.Length != later.Values.Length || earlier.Channel != later.Channel)
        {
            log.Add(MeterCodes.BadRecord, $"{above}, with another interval length or unit, so it would count twice. Send it once.", place);
            return later;
        }

        if (earlier.Values.Concat(later.Values).Any(value => value.Fault is not null))
        {
            log.Add(MeterCodes.BadRecord, $"{above}, and one of the two has a bad value. Mend it.", place);
            return later;
        }

        var (loser, winner) = earlier.Updated > later.Updated ? (later, earlier) : (earlier, later);
        var differs = false;
        for (var i = 0; i < winner.Values.Length; i++)
        {
            winner.Values[i] = winner.Values[i].IsMissed ? loser.Values[i] : winner.Values[i];
            differs |= !loser.Values[i].IsMissed && loser.Values[i].Value != winner.Values[i].Value;
        }

        // With this said, the store does not warn of the nulls that were filled.
        var outcome = differs
            ? $"with other values. Those of line {Wording.Id(winner.Line)} count, as the later version."
            : "and the two agree wherever both have a value.";
        log.Add(new Remark(DiagnosticCode.RepeatedKey, $"{above}, {outcome}", differs ? "differs" : "agrees"), place);
        return winner;
    }
}
