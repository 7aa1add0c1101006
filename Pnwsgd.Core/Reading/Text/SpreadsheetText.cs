namespace Pnwsgd.Core.Reading.Text;

/// <summary>Keeps a spreadsheet from running text as a formula, by a leading apostrophe that our CSV reader takes off again.</summary>
internal static class SpreadsheetText
{
    public static string Guard(string text) => StartsLikeFormula(text) ? "'" + text : text;

    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var text] && StartsLikeFormula(text) ? text : cell;

    // Text that already looks guarded is guarded again, so that the two functions are inverses.
    private static bool StartsLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
