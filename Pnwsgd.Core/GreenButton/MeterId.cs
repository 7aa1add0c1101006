namespace Pnwsgd.Core.GreenButton;

/// <summary>A feed names a meter only by the link of its MeterReading. This name is in rows' hashes, so its recipe never changes.</summary>
internal static class MeterId
{
    /// <summary>The feed has no such link, or was loaded before links were kept.</summary>
    public const string None = "";

    /// <summary>In an export's link, between the reading type's id and what stands for the meter.</summary>
    public const char Separator = '~';

    private const string Collection = "MeterReading/";

    /// <summary>What the link adds to its usage point's, which is usually its last segment.</summary>
    public static string Of(string link)
    {
        var path = Href.Path(link);
        var own = Href.Through(path, "UsagePoint") is { } point && point.Length < path.Length ? path[(point.Length + 1)..] : path;
        return Fitted(own.StartsWith(Collection, StringComparison.OrdinalIgnoreCase) ? own[Collection.Length..] : own);
    }

    /// <summary>The last segment of an exported MeterReading's link, which is the same in every export.</summary>
    public static string Segment(ReadingType type, string meter) =>
        meter == None ? type.Id : $"{type.Id}{Separator}{StableId.Of(meter, [meter])}";

    /// <summary>An export gives the meter's own name in a link of its own.</summary>
    public static string? Via(string meter) => meter == None ? null : Uri.EscapeDataString(meter);

    public static string OfExported(string? via) => via is null ? None : Fitted(Uri.UnescapeDataString(via));

    /// <summary>SQL Server compares text without its trailing spaces, so two names must not differ only in those.</summary>
    private static string Fitted(string name) =>
        name.Length > Column.IdentifierLength || name.EndsWith(' ') || name.Any(char.IsControl) ? StableId.Of(name, [name]) : name;
}
