namespace Pnwsgd.Loader.Configuration;

internal static class SettingsServices
{
    /// <summary>Makes the settings options, and each part a service of its own for the classes that need no more.</summary>
    /// <param name="services">The host's.</param>
    /// <param name="read">Reads and validates them. It is called once, so that they may come from a pipe.</param>
    public static IServiceCollection AddSettings(this IServiceCollection services, Func<Settings> read) =>
        services
            .AddOptions<Settings>()
            .ValidateOnStart()
            .Services.AddSingleton<IOptionsFactory<Settings>>(new ReadOnce(read))
            .AddPart(settings => new DataDirectory(settings.DataDirectory))
            .AddPart(settings => settings.Archive)
            .AddPart(settings => settings.Database)
            .AddPart(settings => settings.Lake)
            .AddPart(settings => settings.Polling)
            .AddPart(settings => settings.Reconciliation)
            .AddPart(settings => settings.Sources)
            .AddPart(settings => settings.Secrets);

    private static IServiceCollection AddPart<T>(this IServiceCollection services, Func<Settings, T> part)
        where T : class => services.AddSingleton(host => part(host.GetRequiredService<IOptions<Settings>>().Value));

    private sealed class ReadOnce(Func<Settings> read) : IOptionsFactory<Settings>
    {
        private Settings? _settings;

        public Settings Create(string name) => _settings ??= read();
    }
}
