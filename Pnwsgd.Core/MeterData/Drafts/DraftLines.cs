using Pnwsgd.Core.MeterData.Layouts;

namespace Pnwsgd.Core.MeterData.Drafts;

/// <summary>The keys of a draft, and the columns that none of them has taken yet.</summary>
internal sealed class DraftLines(IEnumerable<SampleColumn> columns)
{
    private readonly List<(string Key, string Json, string? Doubt)> _lines = [];

    public List<SampleColumn> Free { get; } = [.. columns];

    /// <summary>With a mark before each key that is only a guess. It cannot be used until they are gone.</summary>
    public string Text => Write(marksDoubts: true);

    /// <summary>With every guess taken as right.</summary>
    public string Accepted => Write(marksDoubts: false);

    public IEnumerable<string> Doubts =>
        _lines.Where(line => line.Doubt is not null).Select(line => $"{JsonPart.Doubt}{line.Key}: {line.Doubt}");

    public void Add(string key, string json, string? doubt = null) => _lines.Add((key, json, doubt));

    public SampleColumn? Take(Predicate<SampleColumn> test) => Free.Find(test) is { } column && Free.Remove(column) ? column : null;

    public List<SampleColumn> TakeAll(Predicate<SampleColumn> test)
    {
        var taken = Free.FindAll(test);
        Free.RemoveAll(test);
        return taken;
    }

    private string Write(bool marksDoubts)
    {
        var lines = _lines.Select(line => $"  \"{(marksDoubts && line.Doubt is not null ? JsonPart.Doubt : "")}{line.Key}\": {line.Json}");
        return $"{{\n{string.Join(",\n", lines)}\n}}";
    }
}
