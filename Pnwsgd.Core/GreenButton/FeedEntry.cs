using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>What Atom says of an entry, or of the feed itself.</summary>
internal sealed record FeedEntry(int Line, string? Id, string? Title, string? Self, string? Up, string? Via, string[] Related)
{
    /// <summary>How many usage points stand before it, itself included. Feeds that were joined end to end repeat their links in each such section.</summary>
    public int Section { get; init; }

    public int Length => (Id?.Length ?? 0) + (Title?.Length ?? 0) + (Self?.Length ?? 0) + (Up?.Length ?? 0) + (Via?.Length ?? 0) + Related.Sum(link => link.Length);

    public static FeedEntry Of(List<XmlPart> parts, int line, PartValues values)
    {
        string[] Links(string relation) =>
            [.. parts.Where(part => part.Name == "link" && relation.Equals(part["@rel"]?.Text.Trim(), StringComparison.OrdinalIgnoreCase)).Select(link => values.Text(link["@href"])).OfType<string>().Distinct()];

        return new FeedEntry(
            line,
            values.Text(parts.Find(part => part.Name == "id")),
            values.Text(parts.Find(part => part.Name == "title")),
            Links("self").FirstOrDefault(),
            Links("up").FirstOrDefault(),
            Links("via").FirstOrDefault(),
            [.. Links("related").Select(Href.Key)]);
    }
}
