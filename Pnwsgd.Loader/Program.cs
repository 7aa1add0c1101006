using System.Collections;
using System.Runtime.InteropServices;
using System.Text;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.GreenButton;
using Pnwsgd.Loader.Hsm;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Messages;
using Pnwsgd.Loader.MeterData;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Sqlite;
using Pnwsgd.Loader.Storage.SqlServer;

namespace Pnwsgd.Loader;

/// <summary>Builds the host that every command runs in. Only this file names the stores, the inboxes and the formats.</summary>
internal static class Program
{
    // Work that has not heard a stop request by then is stuck in a call that cannot be interrupted. Ending the process rolls it back.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(8);

    /// <summary>The builder is empty, so that no DOTNET_ variable or appsettings file has a say.</summary>
    public static HostApplicationBuilder CreateBuilder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder
            .Services.AddShared()
            .AddSingleton(host => StoreFor(host.GetRequiredService<DatabaseSettings>()))
            .AddSingleton<OpenInbox>(host => (source, stop) => InboxOf(source, host.GetRequiredService<SignIns>(), stop))
            .AddPnwsgd()
            .AddGreenButton()
            .AddHsm()
            .AddMeterData();
        return builder;
    }

    private static int Main(string[] args)
    {
        using var stop = new CancellationTokenSource();
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);

        var environment = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(entry => (string)entry.Key, entry => entry.Value as string ?? "");
        using var output = Console.OpenStandardOutput();
        using var error = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
        var terminal = new Terminal(output, TextWriter.Synchronized(error), environment) { ShowsProgress = !Console.IsErrorRedirected };
        return new Cli(CreateBuilder()).Run(args, terminal, stop.Token);

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            _ = stop.CancelAsync();
            _ = Task.Delay(Grace).ContinueWith(_ => Environment.Exit(ExitCodes.Stopped), TaskScheduler.Default);
        }
    }

    private static IStore StoreFor(DatabaseSettings db) =>
        db.Provider == DatabaseProvider.Sqlite ? new SqliteStore(db.ConnectionString) : new SqlServerStore(db.ConnectionString);

    private static IInbox InboxOf(SourceSettings source, SignIns signIns, CancellationToken stop) =>
        source.Sftp is { } sftp
            ? new SftpInbox(sftp, source.Inbox, () => signIns.Open(sftp, passedOver => SftpConnection.Open(sftp, passedOver, stop)), stop)
            : LocalInbox.Open(source, stop);
}
