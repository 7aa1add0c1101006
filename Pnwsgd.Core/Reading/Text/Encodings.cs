using System.Text;

namespace Pnwsgd.Core.Reading.Text;

/// <summary>Encodings that throw on bytes they do not define, where .NET's defaults would put U+FFFD.</summary>
internal static class Encodings
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static Encoding Windows1252 => Named("windows-1252")!;

    /// <summary>Takes a name such as "windows-1251" or "cp850", or a code page's number. Null if there is none such.</summary>
    public static Encoding? Named(string name)
    {
        var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        var pages = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var page) && page > 0
                ? pages.GetEncoding(page, encoder, decoder) ?? Encoding.GetEncoding(page, encoder, decoder)
                : pages.GetEncoding(name, encoder, decoder)
                    ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name, encoder, decoder);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The Unicode encoding that a byte-order mark names, or that the zeros between ASCII letters betray.</summary>
    public static (Encoding? Encoding, int MarkLength) Marked(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Named("utf-32"), 4),
            [0, 0, 0xFE, 0xFF, ..] => (Named("utf-32BE"), 4),
            [0xFF, 0xFE, ..] => (Named("utf-16"), 2),
            [0xFE, 0xFF, ..] => (Named("utf-16BE"), 2),
            [not 0, 0, not 0, 0, ..] => (Named("utf-16"), 0),
            [0, not 0, 0, not 0, ..] => (Named("utf-16BE"), 0),
            _ => (null, 0),
        };

    /// <summary>8, 16 or 32 for the Unicode encodings, whatever their byte order, and 0 for a code page.</summary>
    public static int UnicodeWidth(this Encoding encoding) =>
        encoding switch
        {
            UTF8Encoding => 8,
            UnicodeEncoding => 16,
            UTF32Encoding => 32,
            _ => 0,
        };
}
