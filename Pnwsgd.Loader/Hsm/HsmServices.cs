using System.CommandLine;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Hsm;

internal static class HsmServices
{
    public static IServiceCollection AddHsm(this IServiceCollection services) =>
        services
            .AddSingleton<IFileFormat>(new HsmFormat())
            .AddSingleton(new MigrationFolder(typeof(HsmServices)))
            .AddSingleton<ILoadCheck, BlockFit>()
            .AddSingleton<IReceiptFormat, Acknowledgements>()
            .AddSingleton<IFormatAudit, HsmAudit>()
            .AddSingleton(new TimeColumn("FaultTime"))
            .AddSingleton(new TimeColumn("TransactionDate"))
            .AddSingleton(Commands());

    private static Command Commands() =>
        new("hsm", "Ask for and export High Speed Monitoring data.") { HsmRequestCommand.Define(), HsmExportCommand.Define() };
}
