using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Loader.Reconciliation;

namespace Pnwsgd.Loader.Messages;

internal static class MessageServices
{
    /// <summary>Its tables are made with the ledger, whose view of files counts their held rows.</summary>
    public static IServiceCollection AddPnwsgd(this IServiceCollection services) =>
        services.AddSingleton<IFileFormat>(new PnwsgdFormat()).AddSingleton<IFormatAudit, MessageAudit>();
}
