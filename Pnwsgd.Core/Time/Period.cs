namespace Pnwsgd.Core.Time;

/// <summary>A stretch of time. The least and greatest times stand for no beginning and no end.</summary>
internal readonly record struct Period(DateTime From, DateTime To)
{
    public static readonly Period Always = new(DateTime.MinValue, UtcTime.Cut(DateTime.MaxValue));

    /// <summary>From the first microsecond of one day to the last of another.</summary>
    public static Period OfDays(DateTime first, DateTime last) =>
        new(first, last.AddTicks(TimeSpan.TicksPerDay - TimeSpan.TicksPerMicrosecond));

    /// <summary>Neighbouring days are joined, up to a length.</summary>
    public static IEnumerable<Period> RunsOf(IEnumerable<DateTime> days, int longest = int.MaxValue)
    {
        var ordered = days.Distinct().Order().ToList();
        for (int first = 0, next = 1; first < ordered.Count; next++)
        {
            if (next == ordered.Count || (ordered[next] - ordered[next - 1]).Days > 1 || next - first == longest)
            {
                yield return OfDays(ordered[first], ordered[next - 1]);
                first = next;
            }
        }
    }

    /// <summary>Longer at both ends, as far as the calendar goes.</summary>
    public Period Widened(TimeSpan margin) =>
        new(From - Always.From < margin ? Always.From : From - margin, Always.To - To < margin ? Always.To : To + margin);
}
