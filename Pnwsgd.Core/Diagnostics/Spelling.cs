namespace Pnwsgd.Core.Diagnostics;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Up to three candidates that are equally near, or none if all are far off.</summary>
    public static IReadOnlyList<string> Nearest(string word, IEnumerable<string> candidates)
    {
        var upper = word.ToUpperInvariant();
        var near = candidates
            .Select(candidate => (Candidate: candidate, Distance: Distance(upper, candidate.ToUpperInvariant())))
            .Where(c =>
                c.Distance <= Math.Max(word.Length, c.Candidate.Length) * 0.4
                || (word.Length > 3 && c.Candidate.Contains(word, StringComparison.OrdinalIgnoreCase))
            )
            .ToList();
        var least = near.Count == 0 ? 0 : near.Min(c => c.Distance);
        return [.. near.Where(c => c.Distance == least).Select(c => c.Candidate).Take(3)];
    }

    /// <summary>A question with a leading space, or nothing.</summary>
    public static string DidYouMean(IReadOnlyList<string> candidates) =>
        candidates.Count == 0 ? "" : $" Did you mean {Wording.List([.. candidates.Select(c => Wording.Quote(c))], "or")}?";

    /// <summary>Levenshtein's distance.</summary>
    public static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var c in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                var cost = Math.Min(diagonal + (c == b[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1);
                (diagonal, row[j]) = (row[j], cost);
            }
        }

        return row[^1];
    }
}
