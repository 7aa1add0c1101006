using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Intake;

namespace Pnwsgd.Loader.GreenButton;

internal sealed class FeedFormat(SchemaWatcher schemas, ViewTypes types, TimeProvider clock) : IExportFormat
{
    public Action<Stream> Prepare(ViewQuery query, List<string> warnings)
    {
        FeedExport feed = query.View.ToUpperInvariant() switch
        {
            "INTERVALREADINGS" or "USAGESUMMARIES" or "POWERQUALITYSUMMARIES" => new IntervalFeedExport(query, warnings, types),
            "MEASUREMENTS" => new MeasurementFeedExport(query, warnings, schemas.Current.Units),
            _ => throw new UsageException(
                "Only IntervalReadings and Measurements can be exported as Green Button, or UsageSummaries or PowerQualitySummaries alone."
            ),
        };

        // A feed does not say whose it is, so it can be only one utility's.
        return feed.Utilities().Distinct().ToList() switch
        {
            [var utility] => output => feed.Write(output, utility, clock.Now()),
            [] => throw new UsageException("No reading matches, and a feed without one is of no use."),
            var several => throw new UsageException(
                $"A feed holds one utility's readings. Choose {Wording.List([.. several.Order(StringComparer.Ordinal)], "or")} with --utility."
            ),
        };
    }
}
