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
        if (Section().Match(text) is { Success: true } first && text.AsSpan(0, first.Index).IsWhiteSpace())
        {
            return SplitCombined(bytes, log);
        }

        if (!ConfigurationStart().IsMatch(text))
        {
            return bytes.Length > 0
                ? new ComtradeFiles(null, null, bytes)
                : throw log.Refusal("The archive holds an empty file. Pack the recording again.");
        }

        // Without an end all of it is the configuration, whose reader says what is missing.
        var end = ConfigurationEnd().Match(text) is { Success: true } last ? last.Index + last.Length : bytes.Length;
        return new ComtradeFiles(null, bytes[..end], end < bytes.Length ? bytes[end..] : null);
    }

    /// <summary>Takes the .cff file of the 2013 revision.</summary>
    public static ComtradeFiles SplitCombined(byte[] bytes, ComtradeLog log)
    {
        var text = Encoding.Latin1.GetString(bytes);
        var sections = new Dictionary<string, byte[]>(StringComparer.OrdinalIgnoreCase);
        for (var section = Section().Match(text); section.Success;)
        {
            var (kind, start) = (section.Groups["kind"].Value, section.Index + section.Length);
            var size =
                section.Groups["size"].Success && section.Groups["binary"].Success
                    ? long.Parse(section.Groups["size"].ValueSpan, CultureInfo.InvariantCulture)
                    : -1;
            if (size > bytes.Length - start)
            {
                throw log.Refusal(
                    $"The combined COMTRADE file declares {Wording.Count(size, "byte")} of data, but holds {Wording.Number(bytes.Length - start)}. Send all of it."
                );
            }

            section = Section().Match(text, start + (int)Math.Max(0, size));
            var end = section.Success ? section.Index : bytes.Length;
            if (size >= 0 && !text.AsSpan((start + (int)size)..end).ContainsAnyExcept("\r\n\u001A"))
            {
                end = start + (int)size;
            }

            if (!sections.TryAdd(kind, bytes[start..end]))
            {
                throw log.Refusal($"The combined COMTRADE file has two {kind} sections. Send each recording in its own transaction.");
            }
        }

        return sections.ContainsKey("CFG") || sections.ContainsKey("DAT")
            ? new ComtradeFiles(sections.GetValueOrDefault("HDR"), sections.GetValueOrDefault("CFG"), sections.GetValueOrDefault("DAT"))
            : throw log.Refusal(
                "The combined COMTRADE file has no configuration and no data. Start each with a line such as \"--- file type: CFG ---\"."
            );
    }

    [GeneratedRegex(
        @"(\u00EF\u00BB\u00BF)?--- ?file type: ?(?<kind>CFG|INF|HDR|DAT) ?(ASCII|(?<binary>BINARY(32)?|FLOAT32))? ?(: ?(?<size>[0-9]{1,15}))? ?--- *\r?\n",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Section();

    [GeneratedRegex(@"\A(?>\s*)[^\n]*\n(?>\s*)[0-9]+ *, *[0-9]+ *[Aa] *, *[0-9]+ *[Dd]")]
    private static partial Regex ConfigurationStart();

    // The format may be followed by the multiplier, and that by two lines of two fields. A row of data has at least three.
    [GeneratedRegex(
        @"\n *(ASCII|BINARY|BINARY32|FLOAT32) *\r?(\n|\z)([ 0-9.e+-]{1,40}\r?(\n|\z)([ 0-9a-z:+-]{0,12},[ 0-9a-z:+-]{0,12}\r?(\n|\z)){0,2})?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ConfigurationEnd();
}
