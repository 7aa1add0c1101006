using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Layouts;

/// <summary>How one kind of export is recognised, and where it has what. docs/layouts.md describes each key.</summary>
internal sealed record Layout(LayoutFile File, IReadOnlyList<Fact> Stream, IReadOnlyList<SeriesLayout> Series)
{
    public string Name => File.Name;

    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<string> Titles { get; init; } = [];

    public IReadOnlyList<string> Without { get; init; } = [];

    public IReadOnlyList<string> Ignore { get; init; } = [];

    public IReadOnlyList<string> Skip { get; init; } = [];

    public IReadOnlyList<string> Blanks { get; init; } = [];

    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public ZoneClock? TimeZone { get; init; }

    public Fact? Date { get; init; }

    public Fact? Start { get; init; }

    public Fact? EndDate { get; init; }

    public Fact? End { get; init; }

    public Fact? Period { get; init; }

    public Fact? Length { get; init; }

    /// <summary>What a length that is only a number counts.</summary>
    public string LengthUnit { get; init; } = "minutes";

    public bool InclusiveEnd { get; init; }

    public bool MidnightEndsDay { get; init; }

    /// <summary>What the headings of a wide table are. Null for a long one.</summary>
    public WideHeadings? Wide { get; init; }

    public bool HasEnd => (End ?? EndDate ?? Period) is not null || Wide is WideHeadings.Ends or WideHeadings.Periods;

    public bool IsBlank(ReadOnlySpan<char> cell)
    {
        for (var i = 0; i < Blanks.Count; i++)
        {
            if (Names.IsLike(cell, Blanks[i]))
            {
                return true;
            }
        }

        return cell.IsEmpty;
    }
}

internal enum WideHeadings
{
    Starts,
    Ends,
    Periods,
}

/// <summary>A column of values, or all those of a wide table.</summary>
internal sealed record SeriesLayout(Fact? Value, Fact Unit)
{
    public string Name { get; init; } = "";

    public Fact? Direction { get; init; }

    public Fact? Quality { get; init; }

    /// <summary>In place of the layout's, where series of different lengths share their rows.</summary>
    public Fact? Length { get; init; }

    public string? Qualifier { get; init; }

    public bool IsRegister { get; init; }

    public bool IsOptional { get; init; }
}

/// <summary>Where something is. Of several places, the first that the file has counts, in the order of these properties.</summary>
internal sealed record Fact
{
    /// <summary>From 1.</summary>
    public int? ColumnNumber { get; init; }

    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<string> Titles { get; init; } = [];

    /// <summary>In the heading of the series' values.</summary>
    public bool InHeading { get; init; }

    public bool InFileName { get; init; }

    public string? Text { get; init; }

    /// <summary>Its first group is the part of the text that counts.</summary>
    public Regex? Pattern { get; init; }

    /// <summary>What each word in the file stands for. If there are any, no other is accepted.</summary>
    public IReadOnlyList<(string Word, string Meaning)> Words { get; init; } = [];

    public bool IsFixed => ColumnNumber is null && Columns.Count + Titles.Count == 0 && !InHeading && !InFileName;

    /// <summary>Null if the pattern does not match.</summary>
    public string? PartOf(string text) =>
        Pattern is null ? text
        : Pattern.Match(text) is { Success: true } match ? match.Groups[Math.Min(1, match.Groups.Count - 1)].Value.Trim()
        : null;

    /// <summary>Null if it is none of the words. One without a wildcard comes first.</summary>
    public string? MeaningOf(string word) =>
        Words.Count == 0
            ? word
            : Words.FirstOrDefault(pair => pair.Word.Equals(word, StringComparison.OrdinalIgnoreCase)).Meaning
                ?? Words.FirstOrDefault(pair => Names.IsLike(word, pair.Word)).Meaning;
}

/// <summary>Holds a layout's names against a file's. A star stands for any text.</summary>
internal static class Names
{
    /// <summary>Without its case, and the spaces and marks that people change.</summary>
    public static string Fold(string name) =>
        string.Concat(name.Where(c => !char.IsWhiteSpace(c) && c is not ('_' or '-' or '.' or ':' or '"' or '\uFEFF'))).ToUpperInvariant();

    public static bool IsLike(ReadOnlySpan<char> text, string pattern) =>
        pattern is "*"
        || (
            pattern.Contains('*', StringComparison.Ordinal)
                ? FileSystemName.MatchesSimpleExpression(pattern.Replace("\\", "\\\\", StringComparison.Ordinal), text)
                : text.Equals(pattern, StringComparison.OrdinalIgnoreCase)
        );
}
