using Pnwsgd.Core.Formats;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Lake;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.GreenButton;

internal static class GreenButtonServices
{
    /// <summary>A reading type's id is a hash of its fields, so these rows follow from nothing but the feeds of their days.</summary>
    private static DayView IntervalDays =>
        new(
            "IntervalReadings",
            Espi.TransactionType,
            ["UsagePointID", "ReadingTypeID", "MeterID", "StartDateTime", "EndDateTime", "TimeOfUse", "ConsumptionTier", "CriticalPeak"]
        );

    public static IServiceCollection AddGreenButton(this IServiceCollection services) =>
        services
            .AddSingleton<IFileFormat>(new GreenButtonFormat())
            .AddSingleton(new MigrationFolder(typeof(GreenButtonServices)))
            .AddSingleton<IDerivedRows, FeedPrecedence>()
            .AddSingleton<IFormatAudit, IntervalAudit>()
            .AddKeyedSingleton<IExportFormat, FeedFormat>("greenbutton")
            .AddSingleton(IntervalDays)
            .AddSingleton(new ExportFilter("--usage-point", "UsagePointID", id => id.Trim()));
}
