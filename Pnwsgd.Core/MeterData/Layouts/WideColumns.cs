namespace Pnwsgd.Core.MeterData.Layouts;

/// <summary>One interval of a wide table, in ticks since midnight.</summary>
/// <param name="Column">From 0.</param>
/// <param name="Start">On the clock.</param>
/// <param name="End">Likewise.</param>
/// <param name="IsSpare">It has the time of an earlier column, and so holds a value only on the day that the clocks go back.</param>
internal readonly record struct WideColumn(int Column, long Start, long End, bool IsSpare = false);

/// <summary>Finds the columns whose headings are times.</summary>
internal static class WideColumns
{
    /// <param name="header">The cells.</param>
    /// <param name="kind">What the layout says that they are.</param>
    /// <param name="difference">Why they are not so, or null.</param>
    public static List<WideColumn> In(IReadOnlyList<string> header, WideHeadings kind, out string? difference)
    {
        List<WideColumn> columns = [.. header.Select((heading, column) => Read(heading, column, kind)).OfType<WideColumn>()];
        var isFromMidnight = columns is [{ Start: 0 }, var second, var third, ..] && second.Start < third.Start;
        if (kind == WideHeadings.Ends)
        {
            columns = columns.ConvertAll(column => column.Start == 0 ? column with { Start = TimeSpan.TicksPerDay } : column);
        }

        List<long> times = [.. columns.Select(column => column.Start).Distinct().Order()];
        List<long> steps = [.. times.Zip(times.Skip(1), (time, next) => next - time).Distinct()];
        difference =
            steps.Count == 0
                ? $"it has no columns headed by {(kind == WideHeadings.Periods ? "periods, such as 00:00-00:15" : "times of day")}"
            : steps.Count > 1 ? "the times that head its columns are not evenly spaced"
            : kind == WideHeadings.Ends && isFromMidnight ? "its first column of times is 0:00, so they mark starts and not ends"
            : kind == WideHeadings.Starts
            && (times[^1] == TimeSpan.TicksPerDay || columns is [.., { Start: > 0 } late, { Start: 0 }] && late.Start > steps[0])
                ? "its last column of times is midnight, so they mark ends and not starts"
            : null;

        var (step, seen) = (steps.FirstOrDefault(), new HashSet<long>());
        return columns.ConvertAll(column =>
            (
                kind == WideHeadings.Ends
                    ? column with
                    {
                        Start = column.Start - step,
                        End = column.Start,
                    }
                    : column with
                    {
                        End = column.Start + step,
                    }
            ) with
            {
                IsSpare = !seen.Add(column.Start),
            }
        );
    }

    private static WideColumn? Read(string heading, int column, WideHeadings kind)
    {
        var time = heading.AsSpan();
        if (kind == WideHeadings.Periods && !(TimeOfDay.TrySplit(heading, out time, out var end) && TimeOfDay.TryParse(end, out _, out _)))
        {
            return null;
        }

        var prefix = Array.Find(["Hour", "HE", "HR", "H"], word => heading.StartsWith(word, StringComparison.OrdinalIgnoreCase)) ?? "";
        time = time[Math.Min(time.Length, prefix.Length)..].TrimStart(" _");
        return (TimeOfDay.TryParse(time, out var ticks, out var offset) && offset is null) || TimeOfDay.TryParseNumber(time, out ticks)
            ? new WideColumn(column, ticks, ticks)
            : null;
    }
}
