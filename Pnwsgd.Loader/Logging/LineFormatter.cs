using System.Globalization;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Parsing;

namespace Pnwsgd.Loader.Logging;

/// <summary>
/// One line for each event, whatever its values hold, so that no file name or server message can forge another.
/// A stack trace follows on indented lines.
/// </summary>
internal sealed class LineFormatter(IReadOnlyList<string> secrets) : ITextFormatter
{
    // Masking a shorter one would blot out ordinary words, and so give it away.
    private const int ShortestMasked = 6;

    public static string Redact(string text, IEnumerable<string> secrets) =>
        secrets
            .Where(secret => secret.Length >= ShortestMasked)
            .Aggregate(text, (masked, secret) => masked.Replace(secret, "***", StringComparison.Ordinal));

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
                trace.Prepend($"{time} {level} {message}").Select(line => Wording.OneLine(Redact(line, secrets)) + Environment.NewLine)
            )
        );
    }
}
