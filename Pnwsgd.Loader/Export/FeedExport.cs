using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Export;

/// <summary>A view as a Green Button feed. What cannot go into one as it is, is named in the notes.</summary>
internal abstract class FeedExport(ViewQuery query)
{
    public List<string> Notes { get; } = [];

    protected ViewQuery Query => query;

    public static FeedExport Of(Installation site, StoreSession session, ViewQuery query) =>
        query.View.ToUpperInvariant() switch
        {
            "INTERVALREADINGS" => new IntervalFeedExport(session, query),
            "MEASUREMENTS" => new MeasurementFeedExport(session, query, site.Schemas.Current.Units),
            _ => throw new UsageException("Only IntervalReadings and Measurements can be exported as Green Button."),
        };

    /// <summary>A feed does not say whose it is, so it can be only one utility's.</summary>
    public string OnlyUtility() =>
        query.Distinct("UtilityID") switch
        {
            [var utility] => utility,
            [] => throw new UsageException("No reading matches, and a feed without one is of no use."),
            var several => throw new UsageException(
                $"A feed holds one utility's readings. Choose {Wording.List([.. several.Order(StringComparer.Ordinal)], "or")} with --utility."
            ),
        };

    public void Write(Stream output, string utility, TimeProvider clock)
    {
        query.WhereEqual("--utility", "UtilityID", utility);
        using var feed = new FeedWriter(output, clock.Now().ToSecond());
        WriteSeries(feed, utility);
        feed.Complete();
    }

    protected abstract void WriteSeries(FeedWriter feed, string utility);

    protected void Finish(SeriesExport series, string subject)
    {
        series.Flush();
        if (series.Rounded > 0)
        {
            Notes.Add($"{subject}: {Wording.Count(series.Rounded, "value")} rounded to the 14 digits that ESPI holds.");
        }

        if (series.LeftOut > 0)
        {
            Notes.Add($"{subject}: {Wording.Count(series.LeftOut, "reading")} left out, as too long or too large for ESPI.");
        }
    }
}
