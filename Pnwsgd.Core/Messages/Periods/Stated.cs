namespace Pnwsgd.Core.Messages.Periods;

/// <summary>What is true from a start until an end.</summary>
internal abstract record Dated
{
    public DateTime StartDateTime { get; init; }

    /// <summary>The first instant at which it is no longer true. Null while it lasts.</summary>
    public DateTime? EndDateTime { get; init; }

    public bool Covers(DateTime time) => StartDateTime <= time && !(EndDateTime <= time);
}

/// <summary>A record as one file stated it, and later the period that is made of it.</summary>
internal abstract record Stated : Dated
{
    public long FileID { get; init; }

    /// <summary>Of the file's message.</summary>
    public DateTime Created { get; init; }

    /// <summary>Equal for files that were sent under the same name.</summary>
    public string? NameKey { get; init; }

    public virtual bool SaysTheSameAs(Stated other) => this == other with { FileID = FileID, Created = Created, NameKey = NameKey };
}

internal static class Statements
{
    /// <summary>One subject's rows, file by file in order of precedence.</summary>
    /// <remarks>A file that says just what the one before it said is left out, so sending everything each night changes nothing.</remarks>
    public static List<List<T>> Messages<T>(IEnumerable<T> rows)
        where T : Stated
    {
        if (rows.TryGetNonEnumeratedCount(out var count) && count == 1)
        {
            return [[.. rows]];
        }

        var files = rows.GroupBy(row => (row.Created, row.FileID))
            .OrderBy(file => file.Key)
            .Select(file => file.OrderBy(row => row.StartDateTime).ToList())
            .ToList();
        var names = files.CountBy(file => file[0].NameKey ?? "").ToDictionary();

        // A file whose name comes twice corrects or is corrected, and so has a meaning even if its values are not new.
        bool IsAlone(List<T> file) => names[file[0].NameKey ?? ""] == 1;
        bool IsRepeat(List<T> file, int index) =>
            index > 0
            && IsAlone(file)
            && IsAlone(files[index - 1])
            && file.Count == files[index - 1].Count
            && file.All(row => files[index - 1].Exists(row.SaysTheSameAs));

        return [.. files.Where((file, index) => !IsRepeat(file, index))];
    }

    /// <summary>Ends each period where the next starts, unless it has ended by then.</summary>
    public static List<T> WithoutOverlap<T>(List<T> periods)
        where T : Dated =>
        [
            .. periods.Select((period, i) =>
                i + 1 < periods.Count && period.Covers(periods[i + 1].StartDateTime)
                    ? period with { EndDateTime = periods[i + 1].StartDateTime }
                    : period
            ),
        ];

    /// <summary>Which period a row with a blank start is about: the last one that began before its end. Negative if there is none.</summary>
    public static int OpenAt<T>(List<T> periods, DateTime? end)
        where T : Dated =>
        periods.FindLastIndex(period => !(period.StartDateTime >= end)) is >= 0 and var index
            ? index
            : periods.FindIndex(period => period.StartDateTime == end);
}
