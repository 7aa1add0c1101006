using System.Text.RegularExpressions;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Core.MeterData.Drafts;

/// <summary>
/// Drafts a layout from the headings and first rows of a table. It repeats the labels of title lines, and never their values.
/// </summary>
internal sealed partial class LayoutDraft
{
    private const string Ids =
        @"meter(?!\s*type)|account|\b(u|esi|sp|site|device)?id\b|\bnmi\b|mprn|\bean|serial|contra[ct]|stream|channel|register";
    private const int MostWords = 12;
    private const string NoValues = @"cost|\$|price|charge|credit|temp|^interval$|\bnet\b";

    private static readonly (string Pattern, string Meaning)[] Directions =
    [
        ("export|generat|receiv|inject|feed.?in|surplus", "received"),
        ("import|consum|deliver|usage|offtake|afname", "delivered"),
    ];

    private static readonly (string Pattern, string Meaning)[] Qualities =
    [
        ("estim|^E$", "estimated"),
        ("^(actual|A|valid|OK|read)$", "actual"),
    ];

    private readonly TableSample _sample;
    private readonly ReadOptions _options;
    private readonly DraftLines _draft;

    public LayoutDraft(TableSample sample, ReadOptions options)
    {
        (_sample, _options, _draft) = (sample, options, new DraftLines(sample.Columns));
        _draft.Add("$schema", "\"layout.schema.json\"");
        var direction = _draft.Take(column =>
            column.Holds == Holds.Text && column.Cells.All(cell => Guess(cell, Directions) is not null)
            || column.IsHeaded(@"^dir(ection)?$")
        );
        AddStream();
        var times = new DraftTimes(sample, _draft, options.DateOrder);
        times.Add();
        AddValues(times.IsWide);
        AddWords("direction", direction, Directions, "delivered");
        var quality = _draft.Take(column =>
            column.Holds is Holds.Text or Holds.Nothing && column.IsHeaded("qualit|stat|estim|flag|notes|valid")
        );
        AddWords("quality", quality, Qualities, "unknown");
        if (_draft.Free.Count > 0)
        {
            var hasNumbers = _draft.Free.Exists(column => column.Holds != Holds.Nothing && !column.IsHeaded("cost|price|charge"));
            _draft.Add(
                "ignore",
                ListOf(_draft.Free.Select(column => JsonPart.Quoted(column.Heading)).Distinct()),
                hasNumbers ? "Does none of these hold readings, or tell streams or times apart?" : null
            );
        }
    }

    public string Text => _draft.Text;

    public string Accepted => _draft.Accepted;

    public IEnumerable<string> Doubts => _draft.Doubts;

    private static string ListOf(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static bool Has(string text, string pattern) =>
        Regex.IsMatch(text, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static string? Guess(string word, (string Pattern, string Meaning)[] meanings) =>
        Array.Find(meanings, m => Has(word, m.Pattern)).Meaning;

    [GeneratedRegex(@"[\p{L}³][\p{L}³3]+")]
    private static partial Regex Word();

    private void AddStream()
    {
        var columns = _draft.TakeAll(column =>
            column.Holds is Holds.Text or Holds.Number
            && column.IsHeaded(Ids)
            && !column.IsHeaded("read|date|usage|kwh|address|name")
            && !column.Cells.Contains("")
        );
        var label = _sample
            .Titles.Where(cells => cells.Count > 1 || cells[0].Split(':') is [_, [_, ..], ..])
            .Select(cells => cells[0].Split(':')[0])
            .FirstOrDefault(text => text.Length < 30 && Has(text, Ids) && !text.Any(char.IsAsciiDigit));
        var (json, doubt) = columns switch
        {
            [var only] => (only.Fact, null),
            [_, ..] => (
                ListOf(columns.Select(column => column.Fact)),
                "Keep the columns that stay the same when a meter is exchanged, and tell every stream apart."
            ),
            _ when label is not null => ($"{{ \"title\": {JsonPart.Quoted(label)} }}", null),
            _ => (
                "\"meter-1\"",
                (string?)"The file does not say whose readings they are. A fixed id will do only if one meter sends such files."
            ),
        };
        _draft.Add("stream", json, doubt);
    }

    private string? UnitIn(string heading) =>
        Word()
            .Matches(heading.Replace('_', ' '))
            .Select(word => MeterUnit.Named(word.Value, _options.Schemas))
            .FirstOrDefault(unit => unit is { Type: not ("Count" or "Time duration") })
            ?.Name;

    private void AddValues(bool isWide)
    {
        var unitColumn = _draft.Take(column =>
            column.Holds == Holds.Text
            && column.Cells.All(cell => cell is "" or "-" || UnitIn(cell) is not null && !cell.Contains(' ', StringComparison.Ordinal))
        );
        var unitTitle = _sample.Titles.FirstOrDefault(cells =>
            cells is [var label, var value] && Has(label, "^(uom|units?)\\b") && UnitIn(value) is not null
        );
        var shared = unitColumn?.Fact ?? (unitTitle is null ? null : $"{{ \"title\": {JsonPart.Quoted(unitTitle[0])} }}");
        bool MayHoldValues(SampleColumn column) => column.Holds is Holds.Number or Holds.Nothing && !column.IsHeaded(NoValues);

        var values = isWide ? [] : _draft.TakeAll(column => MayHoldValues(column) && UnitIn(column.Heading) is not null);
        values = isWide || values.Count > 0 ? values : _draft.TakeAll(column => MayHoldValues(column) && column.Holds == Holds.Number);
        values = isWide || values.Count > 0 ? values : [_draft.Take(column => column.Holds == Holds.Number) ?? _sample.Columns[^1]];
        var units = values.ConvertAll(column => shared is null ? UnitIn(column.Heading) : null);
        if (values.Count > 1)
        {
            _draft.Add(
                "series",
                $"[\n{string.Join(",\n", values.Select((column, i) => $"    {SeriesOf(column, units[i], values)}"))}\n  ]",
                units.Contains(null) ? "Are all of these usage? Give a meter's running total \"register\": true." : null
            );
        }
        else if (values is [var only])
        {
            _draft.Add(
                "value",
                only.Fact,
                only.IsHeaded("reading|index|regist|cumul") ? "If it is a meter's running total, add \"register\": true." : null
            );
        }

        if (shared is not null || units is not [_, _, ..] || units.Contains(null))
        {
            var known = shared ?? (units is [{ } unit] ? JsonPart.Quoted(unit) : null);
            _draft.Add("unit", known ?? "\"kWh\"", known is null ? "The file does not give the unit." : null);
        }

        AddNumberForms(
            isWide ? _sample.Columns.Except(_draft.Free).Where(column => column.Holds is Holds.Number or Holds.Nothing) : values
        );
    }

    private static string SeriesOf(SampleColumn column, string? unit, List<SampleColumn> all)
    {
        var direction = Guess(column.Heading, Directions);
        var isAlone = direction is not null && all.Count(other => Guess(other.Heading, Directions) == direction) == 1;
        var name = isAlone
            ? $"\"direction\": \"{direction}\""
            : $"\"name\": {JsonPart.Quoted(column.IsUnique ? column.Heading : Wording.Id(column.Index + 1))}";
        return $"{{ \"value\": {column.Fact}, {name}{(unit is null ? "" : $", \"unit\": {JsonPart.Quoted(unit)}")} }}";
    }

    private void AddNumberForms(IEnumerable<SampleColumn> values)
    {
        var cells = values.SelectMany(column => column.Cells).Distinct().ToList();
        if (cells.Exists(cell => cell.LastIndexOf(',') > cell.LastIndexOf('.')))
        {
            var isProven = cells.Exists(cell => cell.Split(',') is [var whole, var fraction] && (whole is "0" || fraction.Length != 3));
            _draft.Add("decimalMark", "\",\"", isProven ? null : "Is the comma a decimal mark, or does it separate thousands?");
        }

        if (cells.FindAll(cell => cell is "-" or "--") is [_, ..] blanks)
        {
            _draft.Add("blanks", ListOf(blanks.Select(JsonPart.Quoted)));
        }
    }

    private void AddWords(string key, SampleColumn? column, (string Pattern, string Meaning)[] meanings, string otherwise)
    {
        if (column is not null)
        {
            var words = column
                .Cells.Where(cell => cell.Length > 0)
                .Distinct()
                .Take(MostWords)
                .Select(word => (Word: word, Meaning: Guess(word, meanings)))
                .ToList();
            var pairs = string.Join(", ", words.Select(pair => $"{JsonPart.Quoted(pair.Word)}: \"{pair.Meaning ?? otherwise}\""));
            var doubt = words.Exists(pair => pair.Meaning is null) ? "Say what each of the file's words stands for." : null;
            _draft.Add(key, words.Count == 0 ? column.Fact : $"{{ {column.Key}, \"words\": {{ {pairs} }} }}", doubt);
        }
    }
}
