using System.Text.RegularExpressions;

namespace Pnwsgd.Loader.Configuration;

/// <summary>How the marker beside a file is named: after the file's {name}, after its {stem}, or alike for its whole folder.</summary>
internal sealed partial record DoneFile(string Before, string Placeholder, string After)
{
    public const string Form = "a file name such as {name}.done, {stem}.ok or _SUCCESS";

    public static DoneFile? Parse(string text) =>
        Pattern().Match(text) is { Success: true, Groups: [_, var before, var placeholder, var after] } && before.Length + after.Length > 0
            ? new(before.Value, placeholder.Value, after.Value)
            : null;

    public string For(string name) =>
        Before + Placeholder switch { "{name}" => name, "{stem}" => Path.GetFileNameWithoutExtension(name), _ => "" } + After;

    /// <summary>The name or stem that a marker is for, which is empty if it is for all. Null if the name is no marker's.</summary>
    public string? SubjectOf(string name) =>
        name.Length - Before.Length - After.Length is var length
        && (Placeholder.Length == 0 ? length == 0 : length > 0)
        && name.StartsWith(Before, StringComparison.OrdinalIgnoreCase)
        && name.EndsWith(After, StringComparison.OrdinalIgnoreCase)
            ? name.Substring(Before.Length, length)
            : null;

    [GeneratedRegex(@"\A([^{}/\\*?]*)(\{name\}|\{stem\})?([^{}/\\*?]*)\z")]
    private static partial Regex Pattern();
}
