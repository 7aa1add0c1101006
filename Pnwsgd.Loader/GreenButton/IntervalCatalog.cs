using Pnwsgd.Core.Checks;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>
/// One utility's Green Button series. Their readings have no kind, so its place is taken by the file. A series of one
/// rate has readings only while that rate holds, so it is given no time in which any could be missed.
/// </summary>
internal sealed class IntervalCatalog : SeriesCatalog
{
    private static readonly MeasurementKind Plain = new("PT0S", new Unit("", null, "", 1, 0), "");

    public IntervalCatalog(StoreSession session, string utility)
        : base(session, utility, FeedTables.IntervalReadings, "FileID") =>
        Streams = session
            .Query<(long Key, string Point, string Type, long Seconds, int IsOfOneRate)>(
                EmbeddedFiles.Sql("GreenButton/IntervalSeries"),
                new { utility }
            )
            .ToDictionary(
                row => row.Key,
                row => new KnownStream(
                    row.Key,
                    new StreamFacts(utility, $"{row.Point}/{row.Type}", "", null, row.IsOfOneRate == 1 ? [] : [Period.Always])
                    {
                        UsualInterval = TimeSpan.FromSeconds(row.Seconds),
                        HasExactTimes = true,
                    },
                    IsHeld: false,
                    LastFingerprint: null
                )
            );

    protected override MeasurementKind? KindOf(long key) => key == 0 ? null : Plain;

    /// <summary>One file's readings of one period are its shares by rate, and no overlap.</summary>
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
