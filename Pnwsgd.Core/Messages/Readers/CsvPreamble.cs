using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>What comes before the header row. The header is found by its column names, and shows the separator.</summary>
/// <param name="Separator">The character between cells.</param>
/// <param name="Lines">The lines above the header.</param>
internal sealed partial record CsvPreamble(char Separator, int Lines)
{
    /// <summary>Leaves the text at the start of the header row.</summary>
    public static CsvPreamble Skip(DecodedText text, ReadContext context)
    {
        var names = CsvHeader.AllNames(context.Options.Schemas);
        var start = text.Peek(DecodedText.LongestPeek);
        var rest = start;
        var (separators, lines) = (OpeningRow.Separators, 0);
        var widestTitle = (Cells: 0, Line: 0);
        while (!rest.IsEmpty)
        {
            var length = rest.IndexOfAny('\r', '\n') is var end and >= 0 ? end : rest.Length;
            var line = WrappedRow().Match(rest[..Math.Min(rest.Length, 2000)].ToString()) is { Success: true } wrapped
                ? wrapped.Value
                : rest[..length].ToString();
            if (line.Trim('"', ' ') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named and (',' or ';' or '\t' or '|'), ..])
            {
                separators = named + separators;
            }

            // A title may name a column or two, but not three.
            var (separator, known) = separators
                .Select(s => (s, line.Split(s).Count(cell => names.Contains(CsvHeader.Fold(cell)))))
                .MaxBy(c => c.Item2);
            if (known >= 3)
            {
                text.Skip(start.Length - rest.Length);
                Report(context.Log, separator, lines, widestTitle.Line, widestTitle.Cells >= known);
                return new CsvPreamble(separator, lines);
            }

            lines++;
            if (LooksLikeData(line, context, out var cells) && cells > widestTitle.Cells)
            {
                widestTitle = (cells, lines);
            }

            rest = rest[Math.Min(rest.Length, length + (rest[length..].StartsWith("\r\n") ? 2 : 1))..];
        }

        // The first line is not quoted, since in an export it is often a customer's name.
        throw lines == 1 && start.Length == DecodedText.LongestPeek && IsEndless(text, context.Options.Limits)
            ? CsvInput.RowTooLong(context.Options.Limits, 1)
            : new RefusalException(
                DiagnosticCode.NoHeader,
                "The file is not XML and has no CSV header row. Start it with the column names, such as "
                    + "UtilityID,DataStreamID,StartDateTime. If it is another system's export, it fits no layout: the operator can "
                    + "draft one with pnwsgd layout suggest.",
                1
            );
    }

    /// <summary>A row that names a utility and is as wide as the header is data, and must not be skipped as a title.</summary>
    private static bool LooksLikeData(string line, ReadContext context, out int cells)
    {
        var parts = line.Split([',', ';', '\t', '|']);
        cells = parts.Length;
        return parts.Count(part => part.Trim('"', ' ').Length > 0) > 2
            && parts.Any(part => context.Options.Schemas.Utility.Vocabulary?.Find(part.Trim('"', ' ')) is not null);
    }

    /// <summary>A row in which a short quoted cell goes on over a line end, as a wrapped heading does.</summary>
    [GeneratedRegex("""\A(?:[^\r\n]*?[,;\t|])??"[^"\r\n]{1,40}(?:\r?\n[^"\r\n]{1,40})+"(?:"[^"]{0,80}"|[^"\r\n])*""")]
    private static partial Regex WrappedRow();

    private static bool IsEndless(DecodedText text, Limits limits)
    {
        for (var length = 0L; length <= limits.RowLength;)
        {
            var block = text.Peek(DecodedText.LongestPeek);
            if (block.IsEmpty || block.ContainsAny('\r', '\n'))
            {
                return false;
            }

            length += block.Length;
            text.Skip(block.Length);
        }

        return true;
    }

    private static void Report(DiagnosticLog log, char separator, int lines, int dataLine, bool hasDataAbove)
    {
        if (hasDataAbove)
        {
            log.Add(
                DiagnosticCode.NoHeader,
                $"This row of data stands above the header, which is on line {Wording.Id(lines + 1)}. Move the header to the top.",
                new Place(dataLine)
            );
        }
        else if (lines > 0)
        {
            log.Add(
                DiagnosticCode.TitleRows,
                $"Skipped {Wording.Count(lines, "line")} above the header. Start the file with the header.",
                new Place(1)
            );
        }

        if (separator != ',')
        {
            var name = separator switch
            {
                ';' => "semicolons",
                '\t' => "tabs",
                _ => "bars",
            };
            log.Add(
                DiagnosticCode.OtherSeparator,
                $"The cells are separated by {name}, and were read so. Use commas.",
                new Place(lines + 1)
            );
        }
    }
}
