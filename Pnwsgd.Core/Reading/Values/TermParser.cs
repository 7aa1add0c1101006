using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Reading.Values;

internal sealed class TermParser(Vocabulary vocabulary) : ValueParser
{
    // A suggestion costs a comparison with every term, and only the first errors are listed.
    private const int MostSuggestions = 200;
    private const int ShortList = 12;

    private int _suggestions;

    public override Cell Parse(ReadOnlySpan<char> text, Place place, List<Remark> remarks)
    {
        var sent = Wording.Shorten(text, 2 * Column.IdentifierLength);
        var alias = vocabulary.FindAlias(sent);
        if ((vocabulary.Find(sent) ?? (alias is { Replaces: true } ? alias.Term : null)) is not { } term)
        {
            return Reject(
                remarks,
                DiagnosticCode.UnknownTerm,
                $"is not a known {(vocabulary.IsUnits ? "unit" : "term")}.{Suggest(sent, alias)} A new one must first be added to {vocabulary.SchemaFile}."
            );
        }

        if (!vocabulary.Lists(sent))
        {
            remarks.Add(
                new Remark(
                    DiagnosticCode.TermRepaired,
                    $"was read as {Wording.Quote(term)}. Write it so.",
                    Topic: $"{vocabulary.Name} {term}"
                )
            );
        }

        return Cell.Of(term);
    }

    private string Suggest(string sent, Alias? alias)
    {
        var nearest =
            alias is not null ? [alias.Term]
            : _suggestions++ < MostSuggestions ? Spelling.Nearest(sent, vocabulary.Terms)
            : [];
        return nearest.Count == 0 && vocabulary.Terms.Count <= ShortList
            ? $" Use {Wording.List(vocabulary.Terms, "or")}."
            : Spelling.DidYouMean(nearest);
    }
}
