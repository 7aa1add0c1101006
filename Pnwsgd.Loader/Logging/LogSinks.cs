using Pnwsgd.Loader.Configuration;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Extensions.Logging;
using Serilog.Formatting;

namespace Pnwsgd.Loader.Logging;

/// <summary>Sends the log to standard error and to a file for each day, of which a month is kept.</summary>
internal static class LogSinks
{
    public static SerilogLoggerProvider Open(Settings settings, TextWriter console)
    {
        var format = new LineFormatter(settings.Secrets);
        var logger = new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .WriteTo.Sink(new ConsoleSink(format, console))
            .WriteTo.File(
                format,
                Path.Combine(settings.DataDirectory, "logs", "pnwsgd-.log"),
                rollingInterval: RollingInterval.Day,
                rollOnFileSizeLimit: true,
                fileSizeLimitBytes: 100 << 20,
                shared: true
            )
            .CreateLogger();
        return new SerilogLoggerProvider(logger, dispose: true);
    }

    private sealed class ConsoleSink(ITextFormatter format, TextWriter console) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => format.Format(logEvent, console);
    }
}
