using System.Text;
using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Splits a recording that is one file. It is searched as Latin-1, in which a character's position is its byte's.</summary>
internal static partial class SingleFile
{
    /// <summary>Takes a combined file, a configuration with its data after it, or bare data.</summary>
    public static ComtradeFiles Split(byte[] bytes, ComtradeLog log)
    {
        var text = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, ConfigurationParser.MostBytes));
        if (CombinedFile.IsStartOf(text))
        {
            return CombinedFile.Split(bytes, log);
        }

        if (!ConfigurationStart().IsMatch(text))
        {
            return bytes.Length > 0
                ? new ComtradeFiles(null, null, bytes)
                : throw log.Refusal("The archive holds an empty file. Pack the recording again.");
        }

        // Without an end all of it is the configuration, whose reader says what is missing.
        var end = ConfigurationEnd().Match(text) is { Success: true } last ? last.Index + last.Length : bytes.Length;
        end += log.IsEarlyEdition ? 0 : MarksBeforeFirstRecord(bytes.AsSpan(end));
        return new ComtradeFiles(null, bytes[..end], end < bytes.Length ? bytes[end..] : null);
    }

    /// <summary>A configuration's end-of-file mark would shift binary records, but a later block may start with that byte.</summary>
    private static int MarksBeforeFirstRecord(ReadOnlySpan<byte> rest) =>
        rest.TrimStart(SpareBytes.EndOfFile) is [1, 0, 0, 0, ..] records ? rest.Length - records.Length : 0;

    [GeneratedRegex(@"\A(?>\s*)[^\n]*\n(?>\s*)[0-9]+( *[A-Za-z])? *, *[0-9]+ *[Aa] *, *[0-9]+ *[Dd]")]
    private static partial Regex ConfigurationStart();

    // The format may be followed by the multiplier, and that by two lines of two fields. A row of data has at least three.
    [GeneratedRegex(
        @"\n *(ASCII|BINARY|BINARY32|FLOAT32) *\r?(\n|\z)([ 0-9.e+-]{1,40}\r?(\n|\z)([ 0-9a-z:+-]{0,12},[ 0-9a-z:+-]{0,12}\r?(\n|\z)){0,2})?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ConfigurationEnd();
}
