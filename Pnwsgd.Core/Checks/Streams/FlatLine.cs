namespace Pnwsgd.Core.Checks.Streams;

/// <summary>An electrical value that stays exactly the same for long, as from a stuck meter.</summary>
internal static class FlatLine
{
    public static readonly SeriesCheck Check = new("flat-line", Find);

    private const int FewestReadings = 12;

    private static IEnumerable<Stretch> Find(Series series, Thresholds thresholds)
    {
        var readings = series.Readings;
        for (int first = 0, next = 1; first < readings.Count; next++)
        {
            if (
                next < readings.Count
                && readings[next].Value == readings[first].Value
                && !readings[first].Kind.IsMissed
                && !readings[next].Kind.IsMissed
                && !series.HasHoleBefore(next)
            )
            {
                continue;
            }

            var (start, end) = (readings[first], readings[next - 1].End);
            if (next - first >= FewestReadings && start.Kind.IsElectrical && end - start.Start >= thresholds.FlatLine)
            {
                yield return new Stretch(
                    start.Start,
                    end,
                    FormattableString.Invariant($"The value stays at exactly {start.Value} {start.Kind.Unit.Name}.")
                );
            }

            first = next;
        }
    }
}
