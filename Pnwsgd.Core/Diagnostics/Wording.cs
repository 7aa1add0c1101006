using System.Text;

namespace Pnwsgd.Core.Diagnostics;

/// <summary>Puts numbers and other people's text into messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 120;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A number that is looked up or typed, such as a line or a file's id: no digit groups.</summary>
    public static string Id(long number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Count(long number, string noun) => $"{Number(number)} {noun}{(number == 1 ? "" : "s")}";

    public static string Name(this Severity severity) => severity == Severity.Error ? "error" : "warning";

    public static string Quote(ReadOnlySpan<char> text) => $"\"{OneLine(Shorten(text))}\"";

    public static string Shorten(ReadOnlySpan<char> text, int length = LongestQuote) =>
        text.Length <= length ? text.ToString() : $"{text[..(char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)]}…";

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} {conjunction} {items[^1]}";

    /// <summary>Spells out the characters that could start a new line, steer a terminal or reorder what a reader sees.</summary>
    public static string OneLine(string text)
    {
        if (!text.Any(IsUnprintable))
        {
            return text;
        }

        var line = new StringBuilder(text.Length + 16);
        foreach (var c in text)
        {
            _ = c switch
            {
                '\n' => line.Append("\\n"),
                '\r' => line.Append("\\r"),
                '\t' => line.Append("\\t"),
                _ when IsUnprintable(c) => line.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}"),
                _ => line.Append(c),
            };
        }

        return line.ToString();
    }

    public static bool IsUnprintable(char c) =>
        char.GetUnicodeCategory(c)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
