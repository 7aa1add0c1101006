using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.Messages;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages;

/// <summary>Runs the checks of completeness and plausibility over one utility's readings.</summary>
internal sealed class StreamAudit(StoreSession session, RunPlan plan, FindingBook book, Thresholds thresholds, string utility)
{
    // Past this, reading all streams together is cheaper than reading each by itself.
    private const int MostReadSingly = 500;

    private readonly Dictionary<DateTime, (long Streams, long Readings)> _dayCounts = [];
    private readonly List<Period> _counted = [];
    private List<Cell[]> _profiles = [];

    public long Readings => _dayCounts.Values.Sum(day => day.Readings);

    public void Run(SeriesCatalog catalog)
    {
        var allDays = plan.AllDays(utility, Transaction.Measurement.Name);
        var daysToCheck = plan.DaysToCheck(utility, Transaction.Measurement.Name);

        // A stream whose definition or devices have changed is judged again from its first reading.
        var redefined = catalog
            .Streams.Values.Where(stream => plan.CoversWhatIsNew && stream.LastFingerprint is { } last && last != stream.Fingerprint)
            .ToList();
        var isWholesale = redefined.Count > MostReadSingly;
        foreach (var days in Period.RunsOf(daysToCheck.Concat(isWholesale ? allDays : []), SeriesCatalog.LongestWindowDays))
        {
            _counted.Add(days);
            catalog.Judge(book, SeriesCheck.All, days, thresholds, null, series => Count(series, days));
        }

        var otherDays = Period.RunsOf(allDays.Except(daysToCheck), SeriesCatalog.LongestWindowDays).ToList();
        foreach (var stream in isWholesale ? [] : redefined)
        {
            otherDays.ForEach(days => catalog.Judge(book, SeriesCheck.All, days, thresholds, stream, _ => { }));
        }

        _profiles =
        [
            .. catalog
                .Streams.Values.Where(stream => plan.CoversWhatIsNew && stream.HasChanged)
                .Select(stream => new[] { Cell.Of(stream.Key), Cell.Of(stream.Fingerprint), Cell.Of(stream.Facts.UsualInterval.Ticks) }),
        ];
    }

    /// <summary>Call within the run's transaction.</summary>
    public void Save()
    {
        session.ExecuteForIds(
            "DELETE FROM pnwsgd_store.StreamProfiles WHERE StreamKey IN",
            _profiles.Select(profile => profile[0].Integer)
        );
        session.InsertAll(
            "StreamProfiles",
            [
                Column.Value("StreamKey", ColumnType.Integer),
                Column.Value("Fingerprint", ColumnType.Integer),
                Column.Value("UsualInterval", ColumnType.Integer),
            ],
            _profiles
        );
        _counted.ForEach(days =>
            session.Execute(
                "DELETE FROM pnwsgd_store.DayCounts WHERE UtilityID = @utility AND Day BETWEEN @From AND @To",
                new { utility, days.From, days.To }
            )
        );
        session.InsertAll(
            "DayCounts",
            [
                Column.Value("UtilityID"),
                Column.Value("Day", ColumnType.Time),
                Column.Value("Streams", ColumnType.Integer),
                Column.Value("Readings", ColumnType.Integer),
            ],
            _dayCounts.Select(day => new[] { Cell.Of(utility), Cell.Of(day.Key), Cell.Of(day.Value.Streams), Cell.Of(day.Value.Readings) })
        );
    }

    private void Count(Series series, Period days)
    {
        var readings = series.Readings;
        for (int first = 0, next = 0; first < readings.Count; first = next)
        {
            var day = Period.OfDays(readings[first].Start.Date, readings[first].Start.Date);
            while (next < readings.Count && readings[next].Start <= day.To)
            {
                next++;
            }

            if (day.From >= days.From && day.From <= days.To)
            {
                var (streams, count) = _dayCounts.GetValueOrDefault(day.From);
                _dayCounts[day.From] = (streams + 1, count + next - first);
            }
        }
    }
}
