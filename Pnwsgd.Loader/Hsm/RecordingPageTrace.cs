using System.Text;
using static Pnwsgd.Loader.Hsm.RecordingPageAxis;

namespace Pnwsgd.Loader.Hsm;

/// <summary>One channel's line on one axis. It keeps the lowest and the highest sample of each unit of width, so its size is bounded and peaks survive.</summary>
internal sealed class RecordingPageTrace(RecordingPageAxis axis)
{
    private readonly Column?[] _columns = new Column?[(int)axis.Width + 1];
    private bool _isBroken = true;

    /// <summary>The next value starts a new line.</summary>
    public void Break() => _isBroken = true;

    public void Add(double x, double value)
    {
        if (double.IsNaN(value))
        {
            Break();
            return;
        }

        var column = _columns[(int)(x - axis.Left)] ??= new Column { Low = (x, value), High = (x, value), StartsLine = _isBroken };
        column.Low = value < column.Low.Value ? (x, value) : column.Low;
        column.High = value > column.High.Value ? (x, value) : column.High;
        column.Last = value;
        _isBroken = false;
    }

    /// <summary>An SVG path. A value between missing ones shows as a dot.</summary>
    public string Line(Func<double, double> y)
    {
        var path = new StringBuilder();
        foreach (var column in _columns.OfType<Column>())
        {
            var (first, second) = column.Low.X <= column.High.X ? (column.Low, column.High) : (column.High, column.Low);
            var point = $"{Text(first.X)} {Text(y(first.Value))}";
            _ = path.Append(column.StartsLine || path.Length == 0 ? $"M{point}h0" : $"L{point}")
                .Append(first == second ? "" : $"L{Text(second.X)} {Text(y(second.Value))}");
        }

        return path.ToString();
    }

    /// <summary>An SVG path along the times at which a digital channel is on. A state holds until the next sample, and the shortest pulse stays visible.</summary>
    public string Bars()
    {
        var path = new StringBuilder();
        double? from = null;
        var x = 0.0;
        void Close()
        {
            _ = path.Append(from is { } start ? $"M{Text(start)} 0h{Text(Math.Max(1.5, x - start))}" : "");
            from = null;
        }

        foreach (var column in _columns.OfType<Column>())
        {
            if (column.StartsLine)
            {
                Close();
            }

            from ??= column.High.Value == 1 ? column.High.X : null;
            x = Math.Max(column.Low.X, column.High.X);
            if (column.Last == 0)
            {
                Close();
            }
        }

        Close();
        return path.ToString();
    }

    private sealed class Column
    {
        public (double X, double Value) Low { get; set; }

        public (double X, double Value) High { get; set; }

        public double Last { get; set; }

        public bool StartsLine { get; init; }
    }
}
