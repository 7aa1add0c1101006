using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.Reading.Csv;

/// <summary>
/// Quoting within one cell. Sep starts a quoted stretch at any quote, so a stray one swallows separators and whole
/// rows without complaint; this is where that is noticed.
/// </summary>
internal static class CsvCell
{
    /// <summary>False if the cell's quotes do not pair up.</summary>
    public static bool TryUnquote(ReadOnlySpan<char> cell, char separator, out ReadOnlySpan<char> text)
    {
        text = cell;
        if (!cell.Contains('"'))
        {
            return true;
        }

        var trimmed = FieldReader.Trim(cell);
        if (trimmed[0] != '"')
        {
            return trimmed.Count('"') % 2 == 0 && !trimmed.ContainsAny(separator, '\r', '\n');
        }

        if (trimmed is not ['"', .. var inner, '"'])
        {
            return false;
        }

        text = inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
        return inner.Count('"') == 2 * inner.Count("\"\"");
    }
}
