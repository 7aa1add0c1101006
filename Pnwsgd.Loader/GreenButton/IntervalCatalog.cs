using Pnwsgd.Core.Checks;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.GreenButton.Checks;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>One utility's Green Button series, for the report's plots. The file takes the place of a reading's kind.</summary>
internal sealed class IntervalCatalog : SeriesCatalog
{
    public IntervalCatalog(StoreSession session, string utility)
        : base(session, utility, FeedTables.IntervalReadings, "FileID")
    {
        var feeds = new StoredFeeds(session, utility);
        Streams = feeds
            .SeriesOf(feeds.Points())
            .ToDictionary(
                series => series.Key,
                series => new KnownStream(series.Key, Continuity.FactsOf(utility, series), IsHeld: false, LastFingerprint: null)
            );
    }

    protected override MeasurementKind? KindOf(long key) => key == 0 ? null : Continuity.Plain;

    /// <summary>Of one file's readings of a period, by rate or by meter, a plot shows the first.</summary>
    protected override IEnumerable<StoredMeasurement> Distinct(IEnumerable<StoredMeasurement> rows)
    {
        var last = default(StoredMeasurement);
        foreach (var row in rows.Where(row => row with { Value = 0 } != last))
        {
            last = row with { Value = 0 };
            yield return row;
        }
    }
}
