using System.Collections;
using System.Runtime.InteropServices;
using System.Text;
using Pnwsgd.Loader.Commands;

// Work that has not heard a stop request by then is stuck in a call that cannot be interrupted. Ending the process rolls it back.
var grace = TimeSpan.FromSeconds(8);

using var stop = new CancellationTokenSource();
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);

var environment = Environment
    .GetEnvironmentVariables()
    .Cast<DictionaryEntry>()
    .ToDictionary(entry => (string)entry.Key, entry => entry.Value as string ?? "");
using var output = Console.OpenStandardOutput();
using var error = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
return Cli.Run(
    args,
    new Terminal(output, TextWriter.Synchronized(error), environment) { ShowsProgress = !Console.IsErrorRedirected },
    stop.Token
);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    _ = stop.CancelAsync();
    _ = Task.Delay(grace).ContinueWith(_ => Environment.Exit(ExitCodes.Stopped), TaskScheduler.Default);
}

// ASP.NET Core would otherwise make it public.
internal sealed partial class Program;
