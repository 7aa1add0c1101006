using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages.Periods;

/// <summary>
/// Picks the subjects of which a file says something new. A utility may send all its records every night, and only the few that
/// differ should cost a reading of their whole history.
/// </summary>
internal sealed class News(PeriodScope scope, RowChange change)
{
    private bool? _isLatest;

    /// <summary>A first load, under a new name, that outranks every other file of its kind. Only that is the last word on all its subjects.</summary>
    private bool IsLatest =>
        _isLatest ??=
            change.NewFile is { } file && scope.Session.Find<long>(EmbeddedFiles.Sql("Messages/Periods/Rivals"), new { file }) == 0;

    /// <param name="sources">The tables of one kind of message, with the same subject.</param>
    public List<string> In(params DerivedFrom[] sources)
    {
        var kind = sources[0].Table.Name;
        var said = sources
            .SelectMany(source => change.SubjectsOf(source))
            .AggregateBy(subject => subject.Key, 0L, (sum, subject) => sum + (long)subject.Value)
            .ToDictionary();
        var news = new List<string>();
        foreach (var ids in PeriodScope.InChunks(said.Keys))
        {
            var known = PeriodTables.LastWords.Read(scope, ids).ToLookup(word => word.Kind == kind);
            var words = Array.ConvertAll(ids, id => new LastWord { Subject = id, Kind = kind, Hash = said[id] });
            var differing = (IsLatest ? words.Except(known[true]) : words).ToList();
            if (differing.ConvertAll(word => word.Subject).ToHashSet() is { Count: > 0 } subjects)
            {
                var others = known[false].Where(word => subjects.Contains(word.Subject));
                PeriodTables.LastWords.Replace(scope, [.. subjects], others.Concat(IsLatest ? differing : []));
                news.AddRange(subjects);
            }
        }

        return news;
    }
}

/// <summary>A hash of what the latest file of one kind said of a subject, if that is known.</summary>
internal sealed record LastWord
{
    public required string Subject { get; init; }

    public required string Kind { get; init; }

    public long Hash { get; init; }
}
