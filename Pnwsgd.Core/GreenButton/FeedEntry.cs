using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>What Atom says of an entry, or of the feed itself. Up is null where it is just the collection of Self.</summary>
internal sealed record FeedEntry
{
    private string? _stem;
    private string? _rest;

    public FeedEntry(int line, string? self, string? id = null, string? title = null) => (Line, _rest, Id, Title) = (line, self, id, title);

    public int Line { get; init; }

    public string? Self => _stem is null ? _rest : _stem + _rest;

    public string? Id { get; }

    public string? Title { get; }

    public string? Up { get; init; }

    public string? Via { get; init; }

    /// <summary>The keys of its related links.</summary>
    public ulong[] Related { get; init; } = [];

    public bool NamesAReadingType { get; init; }

    /// <summary>How many usage points stand before it, itself included. Feeds that were joined end to end repeat their links in each such section.</summary>
    public int Section { get; init; }

    public int Length =>
        (Id?.Length ?? 0) + (Title?.Length ?? 0) + (Self?.Length ?? 0) + (Up?.Length ?? 0) + (Via?.Length ?? 0) + (4 * Related.Length);

    /// <summary>The links of a bulk feed differ only from the usage point on, so what comes before that is kept once.</summary>
    public FeedEntry SharingStemWith(FeedEntry? earlier)
    {
        if (_rest?.LastIndexOf("/UsagePoint/", StringComparison.Ordinal) is not (int length and > 0))
        {
            return this;
        }

        return this with
        {
            _stem = _rest.AsSpan(0, length).SequenceEqual(earlier?._stem) ? earlier!._stem : _rest[..length],
            _rest = _rest[length..],
        };
    }

    /// <param name="parts">Its Atom elements.</param>
    /// <param name="line">Of its resource.</param>
    /// <param name="values">Takes the errors.</param>
    /// <param name="isNamed">Whether its id and title matter.</param>
    public static FeedEntry Of(List<XmlPart> parts, int line, PartValues values, bool isNamed)
    {
        List<string> Links(string relation) =>
            [
                .. parts
                    .Where(part => part.Name == "link" && relation.Equals(part["@rel"]?.Text.Trim(), StringComparison.OrdinalIgnoreCase))
                    .Select(link => values.Text(link["@href"]))
                    .OfType<string>()
                    .Distinct(),
            ];

        string? Named(string name) => isNamed ? values.Text(parts.Find(part => part.Name == name)) : null;

        var (self, up, related) = (Links("self").FirstOrDefault(), Links("up").FirstOrDefault(), Links("related"));
        return new FeedEntry(line, self, Named("id"), Named("title"))
        {
            Up = up == Href.Collection(self) ? null : up,
            Via = Links("via").FirstOrDefault(),
            Related = [.. related.Select(Href.Key)],
            NamesAReadingType = related.Exists(link => Href.Through(link, "ReadingType") is not null),
        };
    }
}
