using nietras.SeparatedValues;

namespace Pnwsgd.Core.Schemas;

/// <summary>A retired or unlisted spelling of a term. One that does not replace is refused, with the term as the suggestion.</summary>
internal sealed record Alias(string Vocabulary, string Spelling, string Term, bool Replaces)
{
    public const string FileName = "aliases.csv";

    public static List<Alias> Read(string folder)
    {
        using var rows = new Sep(',').Reader(o => o with { HasHeader = false, Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true })
            .FromFile(Path.Combine(folder, FileName));
        var aliases = new List<Alias>();
        foreach (var row in rows)
        {
            if (row.RowIndex == 0 || row.Span.IsWhiteSpace())
            {
                continue;
            }

            aliases.Add(row.ColCount == 4 && row[3].Span is "replace" or "suggest"
                ? new(row[0].ToString(), row[1].ToString(), row[2].ToString(), row[3].Span is "replace")
                : throw new SchemaException(FormattableString.Invariant(
                    $"{FileName}, line {row.LineNumberFrom}: expected a vocabulary, an alias, a term, and replace or suggest.")));
        }

        return aliases;
    }
}
