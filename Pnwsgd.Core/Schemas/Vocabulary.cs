using System.Text;
using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Schemas;

/// <summary>The terms of one enumerated type, and the other spellings that stand for them.</summary>
internal sealed partial class Vocabulary
{
    private readonly HashSet<string> _listed;
    private readonly Dictionary<string, string> _terms = [];
    private readonly Dictionary<string, Alias> _aliases = [];

    public Vocabulary(string name, string schemaFile, IReadOnlyList<string> terms, IEnumerable<Alias> aliases)
    {
        (Name, SchemaFile, _listed) = (name, schemaFile, [.. terms]);
        Terms = [.. terms.Where(term => _terms.TryAdd(Fold(term), term))];
        foreach (var alias in aliases)
        {
            _aliases[Fold(alias.Spelling)] = Find(alias.Term) is { } term
                ? alias with { Term = term }
                : throw new SchemaException(
                    $"{Alias.FileName} maps \"{alias.Spelling}\" to \"{alias.Term}\", which {schemaFile} does not list."
                );
        }
    }

    public string Name { get; }

    /// <summary>Where a new term would be added.</summary>
    public string SchemaFile { get; }

    /// <summary>The spellings that are stored: the first of each term.</summary>
    public IReadOnlyList<string> Terms { get; }

    public bool IsUnits => Name == "UnitType";

    public bool Lists(string text) => _listed.Contains(text);

    /// <summary>The term that differs from the text at most in case, spacing, or kind of dash or dot.</summary>
    public string? Find(string text) => _terms.GetValueOrDefault(Fold(text));

    public Alias? FindAlias(string text) => _aliases.GetValueOrDefault(Fold(text));

    private string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (!char.IsWhiteSpace(c))
            {
                folded.Append(
                    c switch
                    {
                        '·' or '•' or '∙' or '⋅' or '‧' or '・' => '.',
                        '\u00B5' => '\u03BC', // The micro sign and the Greek letter look the same.
                        '−' => '-',
                        _ when char.GetUnicodeCategory(c) == UnicodeCategory.DashPunctuation => '-',
                        _ => c,
                    }
                );
            }
        }

        var spelling = folded.ToString();
        var key = spelling.ToLowerInvariant();
        return IsUnits ? MilliOrMega().Replace(key, prefix => spelling[prefix.Index].ToString()) : key;
    }

    // The one place where case changes the meaning, by nine orders of magnitude.
    [GeneratedRegex(@"(?<=^|/)m(?=(w|v|va|var|a|hz|s)(\.?h)?($|/))")]
    private static partial Regex MilliOrMega();
}
