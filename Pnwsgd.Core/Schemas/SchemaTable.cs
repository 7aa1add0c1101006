using nietras.SeparatedValues;

namespace Pnwsgd.Core.Schemas;

/// <summary>The small CSV files that lie beside the schemas.</summary>
internal static class SchemaTable
{
    /// <param name="folder">The schema folder.</param>
    /// <param name="file">Its first line is the header.</param>
    /// <param name="expected">What a row must hold, for the message when one does not.</param>
    /// <param name="parse">Gives null for a wrong row.</param>
    public static List<T> Read<T>(string folder, string file, string expected, Func<string[], T?> parse)
        where T : class
    {
        using var rows = new Sep(',')
            .Reader(o => o with { HasHeader = false, Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true })
            .FromFile(Path.Combine(folder, file));
        var records = new List<T>();
        foreach (var row in rows)
        {
            if (row.RowIndex > 0 && !row.Span.IsWhiteSpace())
            {
                records.Add(
                    parse(row[..].ToStringsArray())
                        ?? throw new SchemaException($"{file}, line {Wording.Id(row.LineNumberFrom)}: expected {expected}.")
                );
            }
        }

        return records;
    }
}
