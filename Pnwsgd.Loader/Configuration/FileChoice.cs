using DotNet.Globbing;

namespace Pnwsgd.Loader.Configuration;

/// <summary>
/// A source's Include and Exclude. A glob with a slash is held against the path from the inbox, and any other against the name.
/// </summary>
internal sealed class FileChoice(List<string> include, List<string> exclude)
{
    private readonly List<Predicate<string>> _include = include.ConvertAll(Matcher);
    private readonly List<Predicate<string>> _exclude = exclude.ConvertAll(Matcher);

    public bool TakesAll => _include.Count + _exclude.Count == 0;

    public bool Takes(string path) => (_include.Count == 0 || _include.Exists(matches => matches(path))) && !Excludes(path);

    public bool Excludes(string path) => _exclude.Exists(matches => matches(path));

    public static bool IsGlob(string text) =>
        !text.AsSpan().ContainsAny("{}\\")
            && text.LastIndexOf('[') <= text.LastIndexOf(']')
            && !text.Contains("[]", StringComparison.Ordinal);

    private static Predicate<string> Matcher(string pattern)
    {
        var plain = (pattern.StartsWith("./", StringComparison.Ordinal) ? pattern[1..] : pattern).TrimEnd('/');
        var glob = Glob.Parse(plain.TrimStart('/'), new GlobOptions { Evaluation = { CaseInsensitive = true } });
        return plain.Contains('/', StringComparison.Ordinal) ? glob.IsMatch : path => glob.IsMatch(path[(path.LastIndexOf('/') + 1)..]);
    }
}
