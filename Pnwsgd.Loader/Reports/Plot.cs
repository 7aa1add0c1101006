using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;

namespace Pnwsgd.Loader.Reports;

/// <summary>The geometry of a small plot of the readings around a finding, in a box of 240 by 48.</summary>
/// <param name="Path">An SVG path, broken where readings are missing.</param>
/// <param name="MarkX">Where the finding starts.</param>
/// <param name="MarkWidth">How wide it is.</param>
/// <param name="Caption">The range of the values.</param>
internal sealed record Plot(string Path, string MarkX, string MarkWidth, string Caption)
{
    private const double Width = 240;
    private const double Height = 48;
    private const double Inset = 3;

    /// <summary>The time that is shown around a finding.</summary>
    public static Period Around(Finding finding) => new Period(finding.From!.Value, finding.To!.Value).Widened(TimeSpan.FromHours(12));

    /// <summary>Null if there is no value to draw.</summary>
    public static Plot? Of(Finding finding, Series series)
    {
        var (from, to) = (finding.From!.Value, finding.To!.Value);
        var readings = series.Readings.Where(reading => !double.IsNaN(reading.Value)).ToList();
        if (readings.Count < 2)
        {
            return null;
        }

        var (first, span) = (readings[0].Start, Math.Max(1, (readings[^1].End - readings[0].Start).Ticks));
        var (low, high) = (Math.Min(0, readings.Min(reading => reading.Value)), readings.Max(reading => reading.Value));
        double X(DateTime time) => Math.Clamp(Width * (time - first).Ticks / span, 0, Width);
        double Y(double value) =>
            Height - Inset - (high > low ? ((value / 2) - (low / 2)) / ((high / 2) - (low / 2)) * (Height - (2 * Inset)) : 0);

        // One point for each unit of width is enough, and taking the highest keeps a spike.
        var points = readings.GroupBy(reading => (int)X(reading.Start)).Select(column => column.MaxBy(reading => reading.Value)).ToList();
        var resumptions = series.Readings.Where((_, i) => i > 0 && series.HasHoleBefore(i)).Select(reading => reading.Start).ToList();
        resumptions.AddRange(finding.Check == Gap.Check.Name ? [to] : []);
        var path = points.Select(
            (point, i) =>
            {
                var startsAnew = i == 0 || resumptions.Exists(time => point.Start >= time && points[i - 1].Start < time);
                return $"{(startsAnew ? 'M' : 'L')}{Text((X(point.Start) + X(point.End)) / 2)} {Text(Y(point.Value))}";
            }
        );
        var markWidth = Math.Max(4, X(to) - X(from));
        return new Plot(
            string.Concat(path),
            Text(((X(from) + X(to)) / 2) - (markWidth / 2)),
            Text(markWidth),
            FormattableString.Invariant($"{low:G4} to {high:G4} {readings[0].Kind.Unit.Name}")
        );
    }

    private static string Text(double number) => number.ToString("0.#", CultureInfo.InvariantCulture);
}
