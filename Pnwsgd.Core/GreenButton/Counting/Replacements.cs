namespace Pnwsgd.Core.GreenButton.Counting;

/// <summary>
/// Finds the readings that a later file has sent again. A verdict rests only on the readings that start on the same UTC day, so a
/// change to some days needs no look at the others.
/// </summary>
internal sealed class Replacements
{
    private readonly SamePlace _samePlace;
    private readonly ILookup<(FeedFile, KnownPoint), SentReading> _byFile;
    private readonly Verdicts _renamed = [];
    private readonly Verdicts _downloadedAgain = [];

    private Replacements(IEnumerable<SentReading> day, SamePlace samePlace) =>
        (_byFile, _samePlace) = (day.ToLookup(reading => (reading.File, reading.Point)), samePlace);

    /// <param name="family">All that any file says of one family of usage points, for whole days.</param>
    /// <param name="samePlace">Tells a retitled usage point.</param>
    public static HashSet<SentReading> Among(IEnumerable<SentReading> family, SamePlace samePlace) =>
        [
            .. from reading in family
               group reading by reading.Start.Date into day
               let replacements = new Replacements(day, samePlace)
               from period in day.GroupBy(reading => (reading.Start, reading.End, reading.Series.Quantity.Name, reading.Track.Rate))
               from replaced in replacements.In(period)
               select replaced,
        ];

    private IEnumerable<SentReading> In(IEnumerable<SentReading> period)
    {
        List<SentReading[]> reports =
        [
            .. period
                .GroupBy(reading => (reading.File, reading.Point))
                .OrderByDescending(report => (report.Key.File.Created, report.Key.File.Id))
                .Select(report => report.ToArray()),
        ];

        // A link that one file gives to two usage points is no one place's, however it looks.
        var isLinkShared = reports.DistinctBy(report => report[0].File).Count() < reports.Count;
        var meters = reports.Max(report => report.Length);

        // A file with fewer meters than another does not say which it has left out, unless by their links.
        return from earlier in reports.Skip(1)
               from reading in earlier
               where reports
                   .TakeWhile(later => later[0].File.Outranks(reading.File))
                   .Any(later =>
                       (isLinkShared ? later[0].Point == reading.Point : _samePlace.Holds(later[0], reading))
                       && (HasMeter(later, reading) || (later.Length == meters && AreAllIn(earlier, later)))
                   )
               select reading;
    }

    private static bool HasMeter(SentReading[] later, SentReading reading) =>
        Array.Exists(later, other => other.Track == reading.Track || (other.Meter == reading.Meter && other.Meter != MeterId.None));

    /// <summary>Whether each earlier meter is among the later ones, if need be under another link.</summary>
    private bool AreAllIn(SentReading[] earlier, SentReading[] later)
    {
        // A link that has stayed shows that this producer's links last, whatever they look like.
        var doLinksLast = earlier.Any(one => one.Meter != MeterId.None && HasMeter(later, one));
        bool IsUntold(SentReading one, SentReading other) =>
            one.Meter == MeterId.None
            || other.Meter == MeterId.None
            || (one.Track.IsMeterDrawn && other.Track.IsMeterDrawn && (later.Length > 1 || IsDownloadedAgain(one, other)));

        return earlier.All(one =>
            HasMeter(later, one)
            || later.Any(other => (!doLinksLast && IsUntold(one, other)) || (!HasMeter(earlier, other) && IsRenamed(one, other)))
        );
    }

    /// <summary>A lone meter with quite other values may as well be a second one, in a feed of its own.</summary>
    private bool IsDownloadedAgain(SentReading one, SentReading other) =>
        Once(_downloadedAgain, one, other, () => Likeness.MostlyAgree(DayOf(one), DayOf(other)));

    private bool IsRenamed(SentReading one, SentReading other) =>
        Once(_renamed, one, other, () => IsRenumbered(one, other) || Likeness.Agree(DayOf(one), DayOf(other)));

    /// <summary>What holds of two files' tracks holds for each period of the day.</summary>
    private static bool Once(Verdicts known, SentReading one, SentReading other, Func<bool> judge)
    {
        var key = (one.File, one.Track, other.File, other.Track);
        return known.TryGetValue(key, out var verdict) ? verdict : known[key] = judge();
    }

    /// <summary>One file has the other's link for another quantity, so the links only count the entries.</summary>
    private bool IsRenumbered(SentReading one, SentReading other)
    {
        bool Reuses(SentReading own, string meter) =>
            _byFile[(own.File, own.Point)].Any(reading => reading.Meter == meter && !reading.Series.Quantity.MayBe(own.Series.Quantity));

        return Reuses(one, other.Meter) || Reuses(other, one.Meter);
    }

    private IEnumerable<SentReading> DayOf(SentReading own) => _byFile[(own.File, own.Point)].Where(reading => reading.Track == own.Track);

    private sealed class Verdicts : Dictionary<(FeedFile, Track, FeedFile, Track), bool>;
}
