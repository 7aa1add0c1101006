using System.Text;
using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Splits the .cff file of the 2013 revision. It is searched as Latin-1, in which a character's position is its byte's.</summary>
internal static partial class CombinedFile
{
    private const string ByteOrderMark = "\u00EF\u00BB\u00BF";
    private const string Formats = "ASCII|(?<binary>BINARY(32)?|FLOAT32)";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static bool IsStartOf(string text) =>
        Marker().Match(text) is { Success: true } first && text.AsSpan(0, first.Index).IsWhiteSpace();

    public static ComtradeFiles Split(byte[] bytes, ComtradeLog log)
    {
        var text = Encoding.Latin1.GetString(bytes);
        var isEarly = log.IsEarlyEdition && EarlyMarker().IsMatch(text);
        var markers = isEarly ? EarlyMarker() : Marker();
        var sections = new Dictionary<string, byte[]>(StringComparer.OrdinalIgnoreCase);
        (long Declared, int Held)? miscount = null;
        for (var marker = markers.Match(text); marker.Success;)
        {
            var (kind, start) = (marker.Groups["kind"].Value, marker.Index + marker.Length);
            var size = SizeIn(marker);
            if (!isEarly)
            {
                CheckForm(marker, log);
            }

            // Binary data may hold anything, so the next marker is sought beyond it.
            var counted = size <= bytes.Length - start ? start + (int)size : (int?)null;
            marker = markers.Match(text, counted ?? start);
            var end = marker.Success ? marker.Index : bytes.Length;
            if (counted is { } countedEnd && !text.AsSpan(countedEnd..end).ContainsAnyExcept(isEarly ? "\r\n\u001A" : "\r\n"))
            {
                end = countedEnd;
            }
            else if (size is { } declared && !(isEarly && counted is not null))
            {
                miscount = (declared, end - start);
            }

            if (!sections.TryAdd(kind, bytes[start..end]))
            {
                throw log.Refusal($"The combined COMTRADE file has two {kind} sections. Send each recording in its own transaction.");
            }
        }

        ComtradeFiles files = new(sections.GetValueOrDefault("HDR"), sections.GetValueOrDefault("CFG"), sections.GetValueOrDefault("DAT"));
        if (miscount is var (declaredBytes, heldBytes))
        {
            CheckMiscount(files, declaredBytes, heldBytes, log);
        }

        return (files.Configuration ?? files.Data) is not null
            ? files
            : throw log.Refusal(
                "The combined COMTRADE file has no configuration and no data. Start each with a line such as \"--- file type: CFG ---\"."
            );
    }

    /// <summary>The count of text is not used, since a change of line ends falsifies it.</summary>
    private static long? SizeIn(Match marker) =>
        marker.Groups["size"].Success && marker.Groups["binary"].Success
            ? long.Parse(marker.Groups["size"].ValueSpan, CultureInfo.InvariantCulture)
            : null;

    private static void CheckForm(Match marker, ComtradeLog log)
    {
        var line = marker.Value.Replace(ByteOrderMark, "", StringComparison.Ordinal).TrimEnd();
        if (!StandardMarker().IsMatch(line))
        {
            var kind = marker.Groups["kind"].Value.ToUpperInvariant();
            log.Repair(
                "section",
                $"In the combined COMTRADE file, {Wording.Quote(line)} is read as the start of the {kind} section. "
                    + "Write each marker in the form \"--- file type: CFG ---\"."
            );
        }
    }

    /// <summary>Fewer bytes than were counted mean a file that is cut off, unless the configuration finds all its samples there.</summary>
    private static void CheckMiscount(ComtradeFiles files, long declared, int held, ComtradeLog log)
    {
        var facts = $"The combined COMTRADE file declares {Wording.Count(declared, "byte")} of data, but holds {Wording.Number(held)}";
        if (held < declared && !HoldsAllSamples(files.Configuration, held))
        {
            throw log.Refusal($"{facts}. Send all of it.");
        }

        log.Repair("size", $"{facts}, and the count is ignored. Correct it.");
    }

    private static bool HoldsAllSamples(byte[]? configuration, int bytes) =>
        !ComtradeRecording.IsBlank(configuration)
        && ComtradeConfiguration.Parse(configuration, new DiagnosticLog(), default) is { DeclaredSamples: > 0, SampleBytes: { } size } read
        && bytes / size >= read.DeclaredSamples;

    [GeneratedRegex(
        $@"({ByteOrderMark})?(?<!-)(?>-{{2,}}[ \t]*)file[ \t_-]*type(?>[ \t:]*)(?<kind>CFG|INF|HDR|DAT)((?>[ \t:]*)({Formats}))?"
            + @"((?>[ \t:]+)(?<size>[0-9]{1,15}))?(?>[ \t:-]*)(\r\n?|\n|\z)",
        AnyCase
    )]
    private static partial Regex Marker();

    [GeneratedRegex($"^--- file type: (CFG|INF|HDR|DAT( ({Formats}))?(: [0-9]+)?) ---$")]
    private static partial Regex StandardMarker();

    // To an early edition any other marker is a line of the section above it.
    [GeneratedRegex(
        $@"({ByteOrderMark})?--- ?file type: ?(?<kind>CFG|INF|HDR|DAT) ?({Formats})? ?(: ?(?<size>[0-9]{{1,15}}))? ?--- *\r?\n",
        AnyCase
    )]
    private static partial Regex EarlyMarker();
}
