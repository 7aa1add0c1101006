namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>
/// Places one sample after another in time. The rates rule, as the standard says, with one exception: where timestamps that
/// have kept to the rate leap ahead, the recorder paused, and the rates alone would put all that follows too early.
/// </summary>
internal sealed class TimeBase(ComtradeConfiguration configuration, ComtradeLog log)
{
    private const double RateTolerance = 0.01;
    private const double PausePeriods = 1.5;

    private RawRow _previous;
    private long _row;
    private long _position;
    private int _rate;
    private double _hertz;
    private bool _timestampsKeepTheRate;

    // Periods are counted from an anchor, since adding them up would add up their rounding.
    private double _anchor;
    private long _periods;
    private double _anchorTimestamp;

    public double Seconds { get; private set; }

    public bool IsAfterPause { get; private set; }

    public void Advance(RawRow row)
    {
        // A block from the middle of a recording starts among the later rates.
        _position =
            ++_row > 1 ? _position + 1
            : row.Number <= configuration.DeclaredSamples ? Math.Max(1, row.Number)
            : 1;
        while (_rate < configuration.Rates.Count - 1 && _position > configuration.Rates[_rate].LastSample)
        {
            _rate++;
        }

        var hertz = configuration.Rates[_rate].Hertz;
        if (hertz == 0 && double.IsNaN(row.Timestamp))
        {
            throw log.BadRow(_row, "the timestamp is missing, and the configuration has no sampling rate. Give one or the other.");
        }

        IsAfterPause = false;
        if (_row == 1)
        {
            Anchor(0, row);
        }
        else if (hertz == 0)
        {
            FollowTimestamp(row);
        }
        else
        {
            FollowRate(row, hertz);
        }

        (_previous, _hertz) = (row, hertz);
    }

    private void FollowTimestamp(RawRow row)
    {
        if (row.Timestamp < _previous.Timestamp)
        {
            Repair("backwards", "the timestamp goes back, and with no sampling rate it is taken as it is. Check the recorder's clock.");
        }

        Seconds = _anchor + ((row.Timestamp - _anchorTimestamp) * configuration.TimestampSeconds);
    }

    private void FollowRate(RawRow row, double hertz)
    {
        var (period, unit) = (1 / hertz, configuration.TimestampSeconds);
        var step = (row.Timestamp - _previous.Timestamp) * unit;
        var keepsTheRate = step > 0 && Math.Abs(step - period) <= (period * RateTolerance) + unit;
        if (hertz != _hertz)
        {
            Anchor(Seconds, _previous);
        }

        // Recorders differ on whether the step to a new rate's first sample is of the old length or the new.
        if (_timestampsKeepTheRate && !keepsTheRate && step > 0 && (step > period * PausePeriods || hertz != _hertz))
        {
            Anchor(Seconds + step, row);
            IsAfterPause = step > PausePeriods / Math.Min(hertz, _hertz);
            if (IsAfterPause && log.IsNew("pause"))
            {
                Repair(
                    "pause",
                    FormattableString.Invariant(
                        $"the timestamp leaps {step:0.######} s, which is read as a pause in the recording. The sampling rate alone allows none."
                    )
                );
            }
        }
        else
        {
            var periods = double.IsNaN(row.Timestamp) ? Math.Max(1, row.Number - _previous.Number) : 1;
            _periods += periods;
            (Seconds, IsAfterPause) = (_anchor + (_periods / hertz), periods > 1 || (_timestampsKeepTheRate && step < 0));
            if (Math.Abs(((row.Timestamp - _anchorTimestamp) * unit) - (Seconds - _anchor)) > period + unit)
            {
                Repair(
                    "rate",
                    "the timestamp disagrees with the sampling rate, and the rate is followed. Check the recorder's clock and rate."
                );
            }
        }

        _timestampsKeepTheRate = keepsTheRate;
    }

    private void Anchor(double seconds, RawRow row) =>
        (Seconds, _anchor, _periods, _anchorTimestamp) = (seconds, seconds, 0, row.Timestamp);

    private void Repair(string topic, string message)
    {
        if (log.IsNew(topic))
        {
            log.Repair(topic, $"COMTRADE data row {Wording.Id(_row)}: {message}");
        }
    }
}
