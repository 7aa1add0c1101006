using System.Runtime.CompilerServices;

namespace Pnwsgd.Loader.Polling;

/// <summary>A poller for each source, each in a scope of its own in which <see cref="SourceSettings"/> is that source.</summary>
internal sealed class Pollers : List<SourcePoller>
{
    public Pollers(SourceList sources, IServiceScopeFactory scopes)
    {
        foreach (var source in sources)
        {
            var scope = scopes.CreateScope().ServiceProvider;
            scope.GetRequiredService<StrongBox<SourceSettings>>().Value = source;
            Add(scope.GetRequiredService<SourcePoller>());
        }
    }

    public static void AddTo(IServiceCollection services) =>
        services
            .AddSingleton<Pollers>()
            .AddSingleton<Pauses>()
            .AddSingleton<ChildIntake>()
            .AddScoped(_ => new StrongBox<SourceSettings>())
            .AddScoped(scope => scope.GetRequiredService<StrongBox<SourceSettings>>().Value!)
            .AddScoped<SourcePoller>()
            .AddScoped<SourceActivity>()
            .AddScoped<ClaimedPass>()
            .AddScoped<InboxPass>()
            .AddScoped<SettleTracker>()
            .AddScoped<FailingFiles>()
            .AddScoped<HeldDownloads>()
            .AddScoped<Downloads>()
            .AddScoped<ReadAhead>()
            .AddScoped<KeptFiles>()
            .AddScoped<Clearing>()
            .AddScoped<Pickup>()
            .AddScoped<Receipts>();
}
