namespace Pnwsgd.Core.Schemas;

/// <summary>A retired or unlisted spelling of a term. One that does not replace is refused, with the term as the suggestion.</summary>
internal sealed record Alias(string Vocabulary, string Spelling, string Term, bool Replaces)
{
    public const string FileName = "aliases.csv";

    public static List<Alias> Read(string folder) =>
        SchemaTable.Read(folder, FileName, "a vocabulary, an alias, a term, and replace or suggest", row =>
            row is [var vocabulary, var spelling, var term, "replace" or "suggest"]
                ? new Alias(vocabulary, spelling, term, row[3] == "replace")
                : null
        );
}
