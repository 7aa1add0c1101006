namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>
/// Tells the two passes through an autumn hour apart by the order of a stream's rows. They may follow each other or be
/// interleaved, oldest or newest first. A time that stands once is of the first pass, unless the clock has gone back before it.
/// </summary>
internal static class RepeatedHour
{
    /// <summary>Each row with the instant of its stamp, or null if the order does not show them.</summary>
    /// <param name="runs">All of one stream's rows in the hour.</param>
    public static List<(HeldReading Held, long Instant)>? Place(List<ChangeRun> runs)
    {
        var (change, rows) = (runs[0].Change, runs.SelectMany(run => run.Rows).ToList());
        var isOnce = rows.DistinctBy(row => row.Span.Stamp).Count() == rows.Count;

        // Several runs are a file in no order, unless it has the same stretch again.
        var isOrdered = runs.Count == 1 || runs.TrueForAll(run => IsWhole(run) && Content(run).SequenceEqual(Content(runs[0])));
        var walks = runs.ConvertAll(run => isOrdered && IsOldestFirst(run) is { } oldestFirst ? Walk(run, oldestFirst) : null);
        return !walks.Contains(null) ? [.. walks.SelectMany(walk => walk!)]
            : isOnce ? rows.ConvertAll(row => (row, row.Span.Stamp - change.Before))
            : null;
    }

    private static IEnumerable<(long, double)> Content(ChangeRun run) => run.Rows.Select(row => (row.Span.Stamp, row.Reading.Value));

    /// <summary>Its neighbours are just before and after the hour.</summary>
    private static bool IsWhole(ChangeRun run) =>
        run is { Before: { } before, After: { } after }
        && Math.Abs(after - before) <= run.Change.Shift + (2 * Math.Max(run.Rows.Max(row => row.Span.Length), run.Change.Shift / 4));

    /// <summary>Null if its neighbours are both earlier or both later.</summary>
    private static bool? IsOldestFirst(ChangeRun run)
    {
        bool? byBefore = run.Before is { } before ? before < run.Change.Low : null;
        bool? byAfter = run.After is { } after ? after >= run.Change.High : null;
        return (byBefore, byAfter) switch
        {
            (null, null) => run.Rows.Zip(run.Rows.Skip(1), (row, next) => Math.Sign(next.Span.Stamp - row.Span.Stamp)).Sum() >= 0,
            (not null, not null) when byBefore != byAfter => null,
            _ => byBefore ?? byAfter,
        };
    }

    private static List<(HeldReading, long)>? Walk(ChangeRun run, bool oldestFirst)
    {
        var (placed, taken) = (new List<(HeldReading, long)>(), new HashSet<long>());
        var (change, last, hasGoneBack) = (run.Change, long.MinValue, false);
        foreach (var row in oldestFirst ? run.Rows : Enumerable.Reverse(run.Rows))
        {
            var stamp = row.Span.Stamp;
            if (stamp < last && hasGoneBack)
            {
                return null;
            }

            // The same time twice proves nothing in a stream that has every row twice.
            if (stamp == last && run.FollowsRepeat)
            {
                return null;
            }

            (hasGoneBack, last) = (hasGoneBack || stamp < last, stamp);
            var instant = stamp - (hasGoneBack || taken.Contains(stamp - change.Before) ? change.After : change.Before);
            if (!taken.Add(instant))
            {
                return null;
            }

            placed.Add((row, instant));
        }

        return placed;
    }
}
