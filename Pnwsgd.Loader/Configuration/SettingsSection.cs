using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;

namespace Pnwsgd.Loader.Configuration;

/// <summary>
/// Reads typed values from one level of the settings, and notes each bad value and each key that nobody asked for.
/// The stock binder would read "30" as thirty days and pass over a misspelt key in a list.
/// </summary>
internal sealed partial class SettingsSection(IConfiguration section, string folder, List<string> problems)
{
    private const string SpanForm = "as [days.]hours:minutes:seconds, such as 00:00:30";

    private readonly HashSet<string> _known = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<SettingsSection> _children = [];

    public string Name => (section as IConfigurationSection)?.Key ?? "";

    public bool Exists => section.GetChildren().Any();

    /// <summary>The full name of each value that has been asked for, here and below.</summary>
    public IEnumerable<string> Keys =>
        _known
            .Except(_children.Select(child => child.Name))
            .Select(key => section.GetSection(key).Path)
            .Concat(_children.SelectMany(child => child.Keys));

    public SettingsSection Section(string key)
    {
        _known.Add(key);
        if (!string.IsNullOrEmpty(section[key]))
        {
            Problem(key, "must be an object with settings in it.");
        }

        _children.Add(new SettingsSection(section.GetSection(key), folder, problems));
        return _children[^1];
    }

    /// <summary>The sections whose names the operator chooses.</summary>
    public List<SettingsSection> Sections() => [.. section.GetChildren().Select(child => Section(child.Key))];

    public string? Text(string key)
    {
        _known.Add(key);
        if (section.GetSection(key).GetChildren().Any())
        {
            Problem(key, "must be a single value.");
        }

        return string.IsNullOrEmpty(section[key]) ? null : section[key];
    }

    public string Required(string key)
    {
        var text = Text(key);
        if (text is null)
        {
            Problem(key, "is missing.");
        }

        return text ?? "";
    }

    /// <summary>A JSON array, or one value with commas, which is easier in an environment variable.</summary>
    public List<string>? List(string key)
    {
        _known.Add(key);
        var items = section[key]?.Split(',') ?? section.GetSection(key).GetChildren().Select(child => child.Value ?? "");
        return section.GetChildren().Any(child => child.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
            ? [.. items.Select(item => item.Trim()).Where(item => item.Length > 0)]
            : null;
    }

    public string Resolve(string path) => Path.GetFullPath(path, folder);

    public string? FullPath(string key) => Text(key) is { } path ? Resolve(path) : null;

    /// <summary>The key's value, or the content of the file that the key with "File" added names.</summary>
    public string? Secret(string key)
    {
        var (text, path) = (Text(key), FullPath($"{key}File"));
        try
        {
            return text ?? (path is null ? null : File.ReadAllText(path).TrimEnd('\r', '\n'));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            Problem($"{key}File", $"cannot be read: {e.Message}");
            return null;
        }
    }

    public bool Flag(string key) => Value(key, text => bool.TryParse(text, out var flag) ? flag : (bool?)null, "true or false") ?? false;

    public long? Number(string key, long least, long most = long.MaxValue / 4) =>
        Value(
            key,
            text =>
                long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
                    ? number
                    : (long?)null,
            most == long.MaxValue / 4
                ? $"a whole number of at least {Wording.Number(least)}"
                : $"a whole number from {Wording.Id(least)} to {Wording.Id(most)}"
        );

    public decimal? Percent(string key) =>
        Value(
            key,
            text =>
                decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var percent) && percent is >= 0 and <= 100
                    ? percent
                    : (decimal?)null,
            "a number from 0 to 100, such as 0.5"
        );

    /// <summary>One that a timer can wait for.</summary>
    public TimeSpan? Duration(string key) =>
        Value(
            key,
            text => Span(text) is { Ticks: > 0, Days: < 20 } span ? span : (TimeSpan?)null,
            $"a duration above zero and below 20 days, {SpanForm}"
        );

    /// <summary>One that is only compared with, and so may be zero or years.</summary>
    public TimeSpan? Age(string key) => Value(key, Span, $"a duration {SpanForm}");

    public DateTime? Time(string key) =>
        Value(
            key,
            text =>
                DateTime.TryParseExact(
                    text,
                    ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm:ssK"],
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
                    out var time
                )
                    ? time
                    : (DateTime?)null,
            "a time such as 2015-01-05T00:00:00Z"
        );

    public T? Choice<T>(string key)
        where T : struct, Enum =>
        Value(
            key,
            text => text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var choice) ? choice : (T?)null,
            Wording.List(Enum.GetNames<T>(), "or")
        );

    public T? Value<T>(string key, Func<string, T?> parse, string expected, Func<string, string>? suggest = null)
    {
        if (Text(key) is not { } text)
        {
            return default;
        }

        var value = parse(text);
        if (value is null)
        {
            Problem(key, $"is {Wording.Quote(text)}, but must be {expected}.{suggest?.Invoke(text)}");
        }

        return value;
    }

    public void Problem(string key, string text) => problems.Add($"{section.GetSection(key).Path} {text}");

    /// <summary>Call once everything has been read.</summary>
    public void ReportUnknownKeys()
    {
        foreach (var child in section.GetChildren().Where(child => !_known.Contains(child.Key)))
        {
            Problem(child.Key, $"is not a setting.{Spelling.DidYouMean(Spelling.Nearest(child.Key, _known))}");
        }

        _children.ForEach(child => child.ReportUnknownKeys());
    }

    private static TimeSpan? Span(string text) =>
        ClockForm().IsMatch(text) && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) ? span : null;

    [GeneratedRegex(@"\A([0-9]{1,5}\.)?([01]?[0-9]|2[0-3]):[0-9]{2}:[0-9]{2}(\.[0-9]+)?\z")]
    private static partial Regex ClockForm();
}
