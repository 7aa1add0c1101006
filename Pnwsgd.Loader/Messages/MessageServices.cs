using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Loader.Messages.Periods;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages;

internal static class MessageServices
{
    /// <summary>Its tables are made with the ledger, whose view of files counts their held rows.</summary>
    public static IServiceCollection AddPnwsgd(this IServiceCollection services) =>
        services
            .AddSingleton<IFileFormat>(new PnwsgdFormat())
            .AddSingleton<IDerivedRows, MessagePeriods>()
            .AddSingleton<IFormatAudit, MessageAudit>();
}
