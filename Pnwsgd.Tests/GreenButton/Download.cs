using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

/// <summary>One meter's readings as a feed sends them. A null value is a period that is left out.</summary>
internal sealed record Download(string Meter, params long?[] Values)
{
    public const string Raw = "<defaultQuality>14</defaultQuality><flowDirection>1</flowDirection><uom>72</uom>";
    public const string Validated = "<defaultQuality>17</defaultQuality><flowDirection>1</flowDirection><uom>72</uom>";
    public const string KilowattHours = Validated + "<powerOfTenMultiplier>3</powerOfTenMultiplier>";
    public const string Received = "<defaultQuality>14</defaultQuality><flowDirection>19</flowDirection><uom>72</uom>";
    public const string Demand = "<defaultQuality>14</defaultQuality><flowDirection>1</flowDirection><uom>38</uom>";

    public string Fields { get; init; } = Raw;

    public string Link { get; init; } = Home;

    public string Title { get; init; } = "Home";

    public string AtomId { get; init; } = "p";

    public int Seconds { get; init; } = 3600;

    public int FirstHour { get; init; }

    /// <summary>A MeterReading's link as producers draw it for each download.</summary>
    public static string Drawn(int number) => FormattableString.Invariant($"{number:x8}-58d2-4b7a-9c11-3e5f7a9b1c2d");

    /// <summary>A feed that was made on a day of February 2024.</summary>
    public static TestFile FeedOf(int day, params IEnumerable<Download> downloads) =>
        Dated(
            FormattableString.Invariant($"2024-02-{day:00}T00:00:00Z"),
            [
                .. downloads
                    .Index()
                    .GroupBy(each => Point(each.Item.Link, each.Item.Title, each.Item.AtomId))
                    .SelectMany(point => point.SelectMany(each => each.Item.Entries(each.Index)).Prepend(point.Key)),
            ]
        );

    private string[] Entries(int number)
    {
        var (self, type) = ($"{Link}/MeterReading/{Meter}", FormattableString.Invariant($"{number}"));
        var readings = Values.Select((value, i) => value is null ? "" : Reading(Midnight + (3600L * FirstHour) + (Seconds * i), value));
        return
        [
            Type(FormattableString.Invariant($"{Fields}<intervalLength>{Seconds}</intervalLength>"), type),
            Entry(self, "MeterReading", "", $"{self}/IntervalBlock", $"ReadingType/{type}"),
            Block(string.Concat(readings), Link, Meter),
        ];
    }

    private string Reading(long start, long? value) =>
        $"<IntervalReading><timePeriod><duration>{Seconds}</duration><start>{start}</start></timePeriod>"
        + $"<value>{value}</value></IntervalReading>";
}
