using Serilog.Events;
using Serilog.Formatting;
using Serilog.Parsing;

namespace Pnwsgd.Loader.Logging;

/// <summary>
/// One line for each event, whatever its values hold, so that no file name or server message can forge another.
/// A stack trace follows on indented lines.
/// </summary>
internal sealed class LineFormatter(Secrets secrets) : ITextFormatter
{
    public void Format(LogEvent logEvent, TextWriter output)
    {
        var level = logEvent.Level switch
        {
            >= LogEventLevel.Error => "ERROR",
            LogEventLevel.Warning => "WARN ",
            _ => "INFO ",
        };
        var time = logEvent.Timestamp.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
        var message = string.Concat(
            logEvent.MessageTemplate.Tokens.Select(token =>
                token switch
                {
                    PropertyToken property when logEvent.Properties.GetValueOrDefault(property.PropertyName) is ScalarValue scalar =>
                        scalar.Value is IFormattable number
                            ? number.ToString(property.Format, CultureInfo.InvariantCulture)
                            : scalar.Value?.ToString(),
                    _ => token.ToString(),
                }
            )
        );
        var trace = logEvent.Exception?.ToString().Split('\n').Select(line => "    " + line.TrimEnd()) ?? [];
        output.Write(
            string.Concat(
                trace.Prepend($"{time} {level} {message}").Select(line => Wording.OneLine(secrets.Redact(line)) + Environment.NewLine)
            )
        );
    }
}
