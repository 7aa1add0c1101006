using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.Reading.Csv;

/// <summary>
/// A row near the start of a file, as one separator splits it. Title lines are not CSV, so a stray quote in one is only text.
/// </summary>
/// <param name="Offset">Of its first character.</param>
/// <param name="Line">From 1.</param>
/// <param name="Separator">What it was split at.</param>
/// <param name="Cells">Trimmed, up to the last that is not empty.</param>
internal sealed record OpeningRow(int Offset, int Line, char Separator, IReadOnlyList<string> Cells)
{
    public const string Separators = ",;\t|";

    private const int LongestQuoted = 2000;

    /// <summary>The first rows that are not empty.</summary>
    public static List<OpeningRow> In(ReadOnlySpan<char> text, char separator, int most)
    {
        var rows = new List<OpeningRow>();
        for (int at = 0, line = 1; at < text.Length && rows.Count < most;)
        {
            var (offset, cells) = (at, new List<string>());
            do
            {
                cells.Add(FieldReader.Trim(NextCell(text, ref at, separator)).ToString());
            } while (at < text.Length && text[at++] == separator);

            at += text[(at - 1)..].StartsWith("\r\n") ? 1 : 0;
            if (cells.FindLastIndex(cell => cell.Length > 0) is >= 0 and var last)
            {
                rows.Add(new OpeningRow(offset, line, separator, cells[..(last + 1)]));
            }

            line += Math.Max(1, text[offset..at].Count('\n'));
        }

        return rows;
    }

    private static ReadOnlySpan<char> NextCell(ReadOnlySpan<char> text, ref int at, char separator)
    {
        var rest = text[at..];
        var quoted = rest.TrimStart(' ');
        for (var i = 1; quoted is ['"', ..] && i < Math.Min(quoted.Length, LongestQuoted); i++)
        {
            if (quoted[i..] is ['"', '"', ..])
            {
                i++;
            }
            else if (quoted[i] == '"')
            {
                var after = quoted[(i + 1)..].TrimStart(' ');
                if (after is [var next, ..] && next != separator && next is not ('\r' or '\n'))
                {
                    break;
                }

                at = text.Length - after.Length;
                return quoted[1..i].ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
            }
        }

        var length = rest.IndexOfAny(separator, '\r', '\n') is >= 0 and var end ? end : rest.Length;
        at += length;
        return rest[..length];
    }
}
