namespace Pnwsgd.Loader.Hsm;

/// <summary>A time axis that sets the stretches of a recording side by side, so that a long pause does not squeeze the waveforms flat.</summary>
internal sealed class RecordingPageAxis
{
    private const double Gap = 8;
    private const double TickSpacing = 60;
    private const double LabelRoom = 48;

    private readonly List<(double From, double To, double Left)> _stretches = [];
    private readonly double _scale;

    public RecordingPageAxis(IReadOnlyList<(double From, double To)> stretches, double left, double width)
    {
        (Left, Width) = (left, width);
        _scale = (width - (Gap * (stretches.Count - 1))) / Math.Max(1e-6, stretches.Sum(stretch => stretch.To - stretch.From));
        foreach (var (from, to) in stretches)
        {
            _stretches.Add((from, to, left));
            left += ((to - from) * _scale) + Gap;
        }
    }

    public double Left { get; }

    public double Width { get; }

    public static string Text(double coordinate) => coordinate.ToString("0.#", CultureInfo.InvariantCulture);

    public bool Shows(double seconds) => seconds >= _stretches[0].From && seconds <= _stretches[^1].To;

    /// <summary>A time within a pause is put in the middle of its gap.</summary>
    public double X(double seconds)
    {
        var i = 0;
        while (i < _stretches.Count - 1 && seconds >= _stretches[i + 1].From)
        {
            i++;
        }

        var (from, to, left) = _stretches[i];
        return Math.Clamp(left + ((Math.Min(seconds, to) - from) * _scale) + (seconds > to + 1e-6 ? Gap / 2 : 0), Left, Left + Width);
    }

    /// <summary>What the template draws behind every plot on this axis.</summary>
    public object Model(RecordingPageMark mark, string caption) =>
        new
        {
            Caption = caption,
            Left = Text(Left),
            Width = Text(Width),
            Gaps = _stretches.Skip(1).Select(stretch => new { X = Text(stretch.Left - Gap), Width = Text(Gap) }).ToList(),
            Ticks = Ticks(mark.Seconds).ToList(),
            Mark = mark.Name is null ? null : Text(X(mark.Seconds)),
        };

    private IEnumerable<object> Ticks(double origin)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(TickSpacing / _scale)));
        var step = power * ((double[])[1, 2, 5, 10, 20]).First(factor => factor * power * _scale >= TickSpacing);
        var (unit, size) =
            _stretches.Max(stretch => Math.Max(Math.Abs(stretch.From - origin), Math.Abs(stretch.To - origin))) < 1
                ? ("ms", 1e-3)
                : ("s", 1);
        var last = double.NegativeInfinity;
        foreach (var (from, to, _) in _stretches)
        {
            // A stretch too short to meet a round time is labelled by its start.
            var first = Math.Ceiling(((from - origin) / step) - 1e-6);
            var round = Enumerable
                .Range(0, (int)(Width / TickSpacing) + 2)
                .Select(i => origin + ((first + i) * step))
                .TakeWhile(seconds => seconds <= to + 1e-9);
            foreach (var seconds in round.DefaultIfEmpty(from))
            {
                var x = X(Math.Max(from, seconds));
                if (x - last >= LabelRoom)
                {
                    last = x;
                    yield return new
                    {
                        X = Text(x),
                        Label = FormattableString.Invariant($"{Math.Round((seconds - origin) / size, 4) + 0.0:0.####} {unit}"),
                    };
                }
            }
        }
    }
}
