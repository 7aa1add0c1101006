using Pnwsgd.Core.Formats;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.GreenButton;

internal static class GreenButtonServices
{
    public static IServiceCollection AddGreenButton(this IServiceCollection services) =>
        services
            .AddSingleton<IFileFormat>(new GreenButtonFormat())
            .AddSingleton(new MigrationFolder(typeof(GreenButtonServices)))
            .AddSingleton<IDerivedRows, FeedPrecedence>()
            .AddSingleton<IFormatAudit, IntervalAudit>()
            .AddKeyedSingleton<IExportFormat, FeedFormat>("greenbutton")
            .AddSingleton(new ExportFilter("--usage-point", "UsagePointID", id => id.Trim()));
}
