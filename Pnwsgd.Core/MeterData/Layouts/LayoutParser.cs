using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Layouts;

/// <summary>Reads a layout file. A mistake is a <see cref="SchemaException"/> with its line and key.</summary>
internal sealed class LayoutParser(JsonPart root, SchemaCatalog schemas)
{
    public static readonly IReadOnlyList<string> FactKeys = ["column", "title", "heading", "fileName", "text", "pattern", "words"];
    public static readonly IReadOnlyList<string> MatchKeys = ["columns", "titles", "without"];
    public static readonly IReadOnlyList<string> SeriesKeys =
    [
        "value",
        "unit",
        "direction",
        "quality",
        "register",
        "qualifier",
        "length",
        "name",
        "optional",
    ];
    public static readonly IReadOnlyList<string> Keys =
    [
        "$schema",
        "description",
        "match",
        "ignore",
        "skip",
        "separator",
        "decimalMark",
        "blanks",
        "dateOrder",
        "timeZone",
        "stream",
        "date",
        "start",
        "endDate",
        "end",
        "period",
        "lengthUnit",
        "inclusiveEnd",
        "midnightEndsDay",
        "wide",
        "series",
        .. SeriesKeys.SkipLast(2),
    ];

    private static readonly ConditionalWeakTable<LayoutFile, Layout> Parsed = [];

    private string LengthUnit => root["lengthUnit"]?.OneOf(Lengths.Units) ?? "minutes";

    public static Layout Parse(LayoutFile file, SchemaCatalog schemas) =>
        Parsed.GetValue(file, _ => new LayoutParser(JsonPart.Of(file).With(Keys), schemas).Read(file.Name));

    private static List<string> Texts(JsonPart? list) => list?.Items.ConvertAll(item => item.Text) ?? [];

    /// <param name="part">The fact, if the layout has it.</param>
    /// <param name="check">Throws for a text that the layout itself gives, and that cannot be meant.</param>
    private static Fact? FactOf(JsonPart? part, Action<JsonPart>? check = null)
    {
        if (part is null or { IsText: true })
        {
            return part is null ? null : new Fact { Text = Checked(part, check) };
        }

        var column = part.With(FactKeys)["column"];
        var fact = new Fact
        {
            ColumnNumber = column?.Integer is < 1 ? throw column.Mistake("counts from 1.") : column?.Integer,
            Columns = column?.Integer is null ? Texts(column) : [],
            Titles = Texts(part["title"]),
            InHeading = part["heading"]?.Flag ?? false,
            InFileName = part["fileName"]?.Flag ?? false,
            Text = part["text"] is { } text ? Checked(text, text.Text is "" ? null : check) : null,
            Pattern = part["pattern"] is { } pattern ? PatternOf(pattern) : null,
            Words = [.. part["words"]?.Members.Select(word => (word.Key, Checked(word.Value, check))) ?? []],
        };
        return fact is { IsFixed: true, Text: null }
            ? throw part.Mistake("does not say where. Give a column, title, heading, fileName or text.")
            : fact;
    }

    private static string Checked(JsonPart text, Action<JsonPart>? check)
    {
        check?.Invoke(text);
        return text.Text;
    }

    /// <summary>The engine without backtracking takes no cell longer than its length to match.</summary>
    private static Regex PatternOf(JsonPart pattern)
    {
        try
        {
            return new Regex(pattern.Text, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw pattern.Mistake($"is not a regular expression that can be used. {e.Message}");
        }
    }

    private static Fact? InFile(JsonPart? part) =>
        FactOf(part) is { IsFixed: true } fixedText
            ? throw part!.Mistake($"is a fixed text. To read a column, write {{ \"column\": {JsonPart.Quoted(fixedText.Text!)} }}.")
            : FactOf(part);

    private Layout Read(string name)
    {
        var match = root["match"]?.With(MatchKeys);
        var wide = root["wide"]?.OneOf(["starts", "ends", "periods"]);
        var stream = root["stream"] is { Items: [_, ..] parts }
            ? parts
            : throw root.Mistake("it has no \"stream\", which says whose readings they are.");
        var layout = new Layout(new LayoutFile(name, root.Compact), stream.ConvertAll(part => FactOf(part)!), AllSeries(wide is not null))
        {
            Columns = Texts(match?["columns"]),
            Titles = Texts(match?["titles"]),
            Without = Texts(match?["without"]),
            Ignore = Texts(root["ignore"]),
            Skip = Texts(root["skip"]),
            Blanks = Texts(root["blanks"]),
            Separator = root["separator"]?.OneOf([",", ";", "\t", "|", "^", "~"])[0],
            DecimalMark = root["decimalMark"]?.OneOf([".", ","])[0],
            DateOrder = root["dateOrder"] is { } order ? Enum.Parse<DateOrder>(order.OneOf(Enum.GetNames<DateOrder>())) : null,
            TimeZone = root["timeZone"] is not { } zone
                ? null
                : ZoneClock.Named(zone.Text) ?? throw zone.Mistake($"must be {ZoneClock.Form}.{ZoneClock.DidYouMean(zone.Text)}"),
            Date = InFile(root["date"]),
            Start = InFile(root["start"]),
            EndDate = InFile(root["endDate"]),
            End = InFile(root["end"]),
            Period = InFile(root["period"]),
            Length = LengthOf(root),
            LengthUnit = LengthUnit,
            InclusiveEnd = root["inclusiveEnd"]?.Flag ?? false,
            MidnightEndsDay = root["midnightEndsDay"]?.Flag ?? false,
            Wide = wide is null ? null : Enum.Parse<WideHeadings>(wide, ignoreCase: true),
        };
        CheckTimes(layout);
        return layout;
    }

    private Fact? LengthOf(JsonPart owner) =>
        FactOf(owner["length"], text => _ = Lengths.Parse(text.Text, LengthUnit) ?? throw text.Mistake(Lengths.Forms));

    private void CheckTimes(Layout layout)
    {
        List<JsonPart> owners = [root, .. root["series"]?.Items ?? []];
        void Forbid(string reason, params string[] keys)
        {
            if (keys.SelectMany(key => owners.Select(owner => owner[key])).FirstOrDefault(part => part is not null) is { } part)
            {
                throw part.Mistake($"cannot be used, since {reason}.");
            }
        }

        if (layout.Wide is not null)
        {
            Forbid("the headings of a wide table give the times", "start", "end", "endDate", "period", "length");
            _ = layout.Date ?? throw root.Mistake("a wide table needs a \"date\".");
            return;
        }

        if (layout.Period is not null)
        {
            Forbid("the period has the start and the end", "start", "end", "endDate", "length");
            return;
        }

        var hasStart = layout.Start is not null || (layout.Date is not null && (layout.End is null || layout.EndDate is not null));
        if (hasStart && layout.HasEnd)
        {
            Forbid("the file has a start and an end", "length");
        }
        else if (!hasStart && !layout.HasEnd)
        {
            throw root.Mistake("it does not say where the time is. Give a \"date\", \"start\", \"end\" or \"period\".");
        }
        else if (
            layout is { Length: null } and not { Start: null, End: null, EndDate: null }
            && !layout.Series.All(series => series.IsRegister || series.Length is not null)
        )
        {
            throw root.Mistake("it gives one time of each reading, so it needs a \"length\", such as \"PT15M\".");
        }

        if (!(hasStart && layout.HasEnd))
        {
            Forbid("it needs a start and an end", "inclusiveEnd");
        }
    }

    private List<SeriesLayout> AllSeries(bool isWide)
    {
        if (root["series"] is not { } list)
        {
            return [SeriesOf(root, isWide)];
        }

        if (isWide || root["value"] is not null || list.Items.Count == 0)
        {
            throw list.Mistake("must list the columns of values. It goes with neither \"value\" nor \"wide\".");
        }

        var all = list.Items.ConvertAll(series => SeriesOf(series.With(SeriesKeys), isWide));
        for (var i = 1; i < all.Count; i++)
        {
            // Where the file gives a unit or a direction, only the file can show whether two series are one stream.
            if (all[..i].Exists(other => AreOneStream(other, all[i])))
            {
                throw list.Items[i].Mistake("would be the same stream as one above it. Give it a \"direction\" or a \"name\" of its own.");
            }
        }

        return all;
    }

    private static bool AreOneStream(SeriesLayout a, SeriesLayout b) =>
        (a.Name, a.IsRegister) == (b.Name, b.IsRegister)
        && (a.Unit.IsFixed && b.Unit.IsFixed)
        && (a.Direction, b.Direction) is (null or { IsFixed: true }, null or { IsFixed: true })
        && string.Equals(a.Direction?.Text, b.Direction?.Text, StringComparison.OrdinalIgnoreCase);

    /// <summary>What a series does not say, the layout may say for all.</summary>
    private SeriesLayout SeriesOf(JsonPart series, bool isWide)
    {
        JsonPart? Of(string key) => series[key] ?? root[key];

        var value = InFile(series["value"]);
        if (isWide ? value is not null : value is not { ColumnNumber: not null } and not { Columns.Count: > 0 })
        {
            throw (series["value"] ?? series).Mistake(
                isWide ? "cannot be used, since a wide table has values under all its times." : "it needs a \"value\" with a \"column\"."
            );
        }

        var unit = FactOf(Of("unit"), text =>
            _ = MeterUnit.Named(text.Text, schemas)
                ?? throw text.Mistake($"{Wording.Quote(text.Text)} {MeterUnit.Unknown(text.Text, schemas).Text}")
        );
        return new SeriesLayout(value, unit ?? throw series.Mistake("it needs a \"unit\", such as \"kWh\"."))
        {
            Name = series["name"]?.Text ?? "",
            Direction = FactOf(Of("direction"), text => text.OneOf(ChannelFacts.Directions)),
            Quality = FactOf(Of("quality"), text => text.OneOf(Statuses.ByWord.Keys)),
            Length = series == root ? null : LengthOf(series),
            Qualifier = Of("qualifier")?.OneOf(schemas.VocabularyOf("MeasurementQualifier").Terms),
            IsRegister = Of("register")?.Flag ?? false,
            IsOptional = series["optional"]?.Flag ?? false,
        };
    }
}
