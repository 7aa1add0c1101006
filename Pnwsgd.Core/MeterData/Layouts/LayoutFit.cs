namespace Pnwsgd.Core.MeterData.Layouts;

/// <summary>Where a fact is in one table: a column, or a text that holds for all its rows.</summary>
/// <param name="Fact">The layout's.</param>
/// <param name="Column">From 0, or -1.</param>
/// <param name="Label">What to call it in a message.</param>
/// <param name="Text">If it is in no column, the text, which the pattern and the words have been applied to.</param>
internal sealed record Source(Fact Fact, int Column, string Label, string Text = "");

internal sealed record SeriesSources(SeriesLayout Layout, Source? Value, Source Unit, Source? Direction, Source? Quality, Source? Length);

/// <summary>A layout held against a header row and the title lines above it. No title line's text gets into a difference.</summary>
internal sealed class LayoutFit
{
    private readonly IReadOnlyList<string> _header;
    private readonly List<string> _keys;
    private readonly IReadOnlyList<IReadOnlyList<string>> _titles;
    private readonly string _fileName;
    private readonly HashSet<int> _used = [];
    private readonly List<string> _lacking = [];
    private readonly List<string> _differences = [];

    public LayoutFit(Layout layout, IReadOnlyList<string> header, IReadOnlyList<IReadOnlyList<string>> titles, string fileName)
    {
        (Layout, _header, _keys, _titles, _fileName) = (layout, header, [.. header.Select(Names.Fold)], titles, fileName);
        Stream = [.. layout.Stream.Select(fact => Find(fact)!)];
        (Date, Start, EndDate, End) = (Find(layout.Date), Find(layout.Start), Find(layout.EndDate), Find(layout.End));
        (Period, Length) = (Find(layout.Period), Find(layout.Length));
        Series = [.. layout.Series.Where(IsThere).Select(SourcesOf)];
        foreach (var name in layout.Columns)
        {
            Find(new Fact { Columns = [name] });
        }

        foreach (var name in layout.Titles)
        {
            Find(new Fact { Titles = [name] });
        }

        Matched = _used.Count;
        if (layout.Wide is { } kind)
        {
            Wide = WideColumns.In(header, kind, out var difference);
            _used.UnionWith(Wide.Select(column => column.Column));
            _differences.AddRange(difference is null ? [] : [difference]);
            Matched += Wide.Count > 2 ? 2 : 0;
        }

        var unwanted = layout.Without.Where(name => ColumnsNamed([name]).Exists(column => !_used.Contains(column)));
        _differences.AddRange(unwanted.Select(name => $"it has a column {Wording.Quote(name)}"));
        _differences.AddRange(
            layout
                .Without.Where(name => TitleValues([name]).Count > 0 && !name.Contains('*', StringComparison.Ordinal))
                .Select(name => $"it has a title line {Wording.Quote(name)}")
        );
        _differences.AddRange(Series.Count == 0 ? ["it has none of the columns of values"] : []);
        Extras = [.. Enumerable.Range(0, header.Count).Except(_used).Except(layout.Ignore.SelectMany(name => ColumnsNamed([name])))];
    }

    public Layout Layout { get; }

    public IReadOnlyList<string> Header => _header;

    public IReadOnlyList<Source> Stream { get; }

    public Source? Date { get; }

    public Source? Start { get; }

    public Source? EndDate { get; }

    public Source? End { get; }

    public Source? Period { get; }

    public Source? Length { get; }

    public IReadOnlyList<SeriesSources> Series { get; }

    public IReadOnlyList<WideColumn> Wide { get; } = [];

    /// <summary>How many of the layout's columns the header has.</summary>
    public int Matched { get; }

    /// <summary>The columns that the layout neither reads nor ignores.</summary>
    public IReadOnlyList<int> Extras { get; }

    public int Faults => _lacking.Count + _differences.Count;

    /// <summary>The sources can be read only if it does.</summary>
    public bool Fits => Faults == 0;

    /// <summary>What keeps it from fitting, as a clause.</summary>
    public string Differences =>
        Wording.List(
            [
                .. (_lacking.Count > 0 ? [$"it lacks {Wording.List([.. _lacking.Distinct()], "and")}"] : (string[])[]).Concat(
                    _differences.Distinct()
                ),
            ],
            "and"
        );

    private static string? Bracketed(string heading) =>
        heading.LastIndexOfAny(['(', '[']) is >= 0 and var open && heading.IndexOfAny([')', ']'], open) is > 0 and var close
            ? heading[(open + 1)..close].Trim()
            : null;

    private static string Either(IReadOnlyList<string> names) => Wording.List([.. names.Select(name => Wording.Quote(name))], "or");

    private bool IsThere(SeriesLayout series) => series is not { IsOptional: true, Value: { } value } || ColumnsOf(value).Count > 0;

    private SeriesSources SourcesOf(SeriesLayout series)
    {
        var value = Find(series.Value);
        var heading = value is { Column: >= 0 } ? _header[value.Column] : null;
        return new(
            series,
            value,
            Find(series.Unit, heading)!,
            Find(series.Direction, heading),
            Find(series.Quality, heading),
            Find(series.Length, heading)
        );
    }

    private List<int> ColumnsOf(Fact fact) =>
        fact.ColumnNumber is { } number ? (number <= _header.Count ? [number - 1] : []) : ColumnsNamed(fact.Columns);

    private List<int> ColumnsNamed(IEnumerable<string> names) =>
        [
            .. names
                .Select(Names.Fold)
                .SelectMany(name => Enumerable.Range(0, _keys.Count).Where(i => Names.IsLike(_keys[i], name)))
                .Distinct(),
        ];

    private Source? Find(Fact? fact, string? heading = null)
    {
        if (fact is null)
        {
            return null;
        }

        if (ColumnsOf(fact) is [var column, ..] columns)
        {
            _used.UnionWith(columns);
            _differences.AddRange(columns.Count > 1 ? [$"it has more than one column {Either(fact.Columns)}"] : []);
            return new Source(fact, column, _header[column]);
        }

        var (label, found) =
            TitleValues(fact.Titles) is [var title, ..] titles
                ? ($"title line {Either(fact.Titles)}", titles.Count > 1 ? null : fact.PartOf(title))
            : fact.InHeading && heading is not null && (fact.Pattern is null ? Bracketed(heading) : fact.PartOf(heading)) is { } part
                ? ("heading", part)
            : fact.InFileName && fact.PartOf(Path.GetFileNameWithoutExtension(_fileName)) is { } name ? ("name", name)
            : ((string?)null, (string?)null);
        if (label is null && fact.Text is null)
        {
            _lacking.Add(Describe(fact));
        }

        var text =
            label is null ? fact.Text ?? ""
            : found is null ? null
            : fact.MeaningOf(found);
        _differences.AddRange(text is null ? [$"its {label} does not give one value in the form that the layout has for it"] : []);
        return new Source(fact, -1, label is null ? "The layout's text" : $"The {label}", text ?? "");
    }

    private string Describe(Fact fact)
    {
        var spelt = _header.Where(cell =>
            fact.Columns.Any(name => Spelling.Distance(Names.Fold(name), Names.Fold(Wording.Shorten(cell))) <= name.Length / 4)
        );
        string?[] places =
        [
            fact.ColumnNumber is { } number ? $"a column {Wording.Id(number)}" : null,
            fact.Columns.Count > 0
                ? $"a column {Either(fact.Columns)}{spelt.Select(cell => $" (it has {Wording.Quote(cell)})").FirstOrDefault()}"
                : null,
            fact.Titles.Count > 0 ? $"a title line {Either(fact.Titles)}" : null,
            fact.InHeading ? "a part of the values' heading, such as (kWh)" : null,
            fact.InFileName ? "the name that the layout's pattern describes" : null,
        ];
        return string.Join(" or ", places.OfType<string>());
    }

    /// <summary>
    /// Each value follows its label after a colon, or in the next cell. Past empty cells it must be the last, and no other label.
    /// </summary>
    private List<string> TitleValues(IReadOnlyList<string> labels)
    {
        bool IsLabel(string text) => labels.Any(label => Names.IsLike(Names.Fold(text), Names.Fold(label)));
        static string? ValueAmong(List<string> rest) =>
            (
                rest is [[_, ..] next, ..] ? next
                : rest.FindAll(cell => cell.Length > 0) is [var last] ? last
                : null
            )
                is { } value
            && value.Split(':') is not [[.., >= 'A' and <= 'z'], _, ..]
                ? value
                : null;

        return labels.Count == 0
            ? []
            :
            [
                .. _titles
                    .SelectMany(cells =>
                        cells.Select(
                            (cell, i) =>
                                cell.Split(':', 2, StringSplitOptions.TrimEntries) is [var label, [_, ..] rest] && IsLabel(label) ? rest
                                : IsLabel(cell) ? ValueAmong([.. cells.Skip(i + 1)])
                                : null
                        )
                    )
                    .OfType<string>()
                    .Distinct(),
            ];
    }
}
