using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>Gives what a layout's sources say in the row in hand.</summary>
internal sealed class SourceCells(CsvInput rows, DiagnosticLog log)
{
    public int Line => rows.Line;

    /// <summary>As it is written.</summary>
    public ReadOnlySpan<char> Raw(Source source) => source.Column < 0 ? source.Text : rows[source.Column];

    /// <summary>The part of it that the pattern takes, or all of it if that does not match.</summary>
    public ReadOnlySpan<char> Part(Source source) =>
        source.Column >= 0 && source.Fact.Pattern is not null && source.Fact.PartOf(rows[source.Column].ToString()) is { } part
            ? part
            : Raw(source);

    /// <summary>What it stands for. Null, with an error, if the pattern or the words do not have it.</summary>
    public string? Meaning(Source source)
    {
        if (source.Column < 0)
        {
            return source.Text;
        }

        var (fact, text) = (source.Fact, Unguarded(Raw(source)).ToString());
        var part = fact.PartOf(text) ?? (text.Length == 0 ? "" : null);
        var meaning = part is null ? null : fact.MeaningOf(part) ?? (part.Length == 0 ? "" : null);
        if (meaning is null)
        {
            var words = Wording.List([.. fact.Words.Take(12).Select(word => Wording.Quote(word.Word))], "and");
            var cause = part is null ? "does not match the layout's pattern." : $"is not one of the layout's words, which are {words}.";
            Refuse(source, new Remark(DiagnosticCode.UnknownTerm, $"{cause} If it is right, ask the operator to add it."));
        }

        return meaning;
    }

    public Place PlaceOf(Source source) => new(rows.Line, source.Column + 1, source.Label);

    public void Refuse(Source source, Remark remark) =>
        log.Add(Raw(source).IsEmpty ? FieldReader.Missing : remark, PlaceOf(source), Raw(source));

    /// <summary>Without what tells a spreadsheet that an id is text.</summary>
    public static ReadOnlySpan<char> Unguarded(ReadOnlySpan<char> text) =>
        text switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', .. var inner, '\''] => inner,
            ['\'', .. var rest] => rest,
            _ => text,
        };
}

/// <summary>Remembers what texts have come to, since the same few recur from row to row.</summary>
internal sealed class Memo<T>
{
    private const int Most = 1 << 17;

    private readonly Dictionary<string, T> _known = [];
    private readonly Dictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> _byText;
    private (string? Text, T Value) _last;

    public Memo() => _byText = _known.GetAlternateLookup<ReadOnlySpan<char>>();

    public bool TryFind(ReadOnlySpan<char> text, out T value)
    {
        var isKnown =
            (_last.Text is not null && text.SequenceEqual(_last.Text)) || _byText.TryGetValue(text, out _last.Text, out _last.Value!);
        value = _last.Value;
        return isKnown;
    }

    public T Add(ReadOnlySpan<char> text, T value)
    {
        if (_known.Count == Most)
        {
            _known.Clear();
        }

        return _byText[text] = value;
    }
}
