using System.Text;
using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Decodes a configuration, which never names its encoding. A wrong guess garbles names but cannot change a number.</summary>
internal static partial class ConfigurationText
{
    public static string Decode(byte[] bytes, ComtradeLog log)
    {
        var (marked, markLength) = Encodings.Marked(bytes);
        var content = bytes.AsSpan(markLength);
        if (Try(marked ?? Encodings.Utf8, content) is { } unicode)
        {
            return unicode;
        }

        var (name, latin1) = ("ISO-8859-1", Encoding.Latin1.GetString(content));
        var guess = Guess([.. BeyondAscii().Matches(latin1).Select(run => run.Value)]);
        var text = Try(Encodings.Named(guess)!, content);
        log.Repair(
            "encoding",
            $"The COMTRADE configuration is not UTF-8 and is read as {(text is null ? name : guess)}. If names look wrong, send it as UTF-8."
        );
        return text ?? latin1;
    }

    // Western accents stand alone or in pairs. Chinese takes two bytes to a character, and its common characters start below Cyrillic's small letters.
    private static string Guess(List<string> runs) =>
        runs.All(run => run.Length < 3) ? "windows-1252"
        : IsDosCyrillic(string.Concat(runs)) ? "cp866"
        : runs.Count(run => run.Length % 2 == 0) >= 0.9 * runs.Count
        && runs.SelectMany(run => run.Chunk(2)).Average(pair => pair[0] < 0xD8 ? 1 : 0) > 0.7
            ? "GBK"
        : "windows-1251";

    // DOS has its capitals and half of its small letters below 0xB0, where the others have few letters, and none from there to 0xDF.
    private static bool IsDosCyrillic(string letters) =>
        letters.Count(letter => letter < 0xB0) > letters.Length / 3 && !letters.AsSpan().ContainsAnyInRange('\u00B0', '\u00DF');

    private static string? Try(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"[\u0080-\u00FF]+")]
    private static partial Regex BeyondAscii();
}
