using System.CommandLine;
using Pnwsgd.Core.MeterData;

namespace Pnwsgd.Loader.MeterData;

internal static class MeterDataServices
{
    /// <summary>These formats have no tables or checks of their own, since their readings are the demonstration's measurements.</summary>
    public static IServiceCollection AddMeterData(this IServiceCollection services)
    {
        foreach (var format in MeterFormats.All)
        {
            services.AddSingleton(format);
        }

        return services.AddSingleton(
            new Command("layout", "Describe a utility's own export, so that it loads.") { SuggestCommand.Define() }
        );
    }
}
