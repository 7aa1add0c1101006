using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Where something is metered, as a feed describes it.</summary>
internal sealed partial record UsagePoint(
    string? ServiceKind = null,
    string? DeliveryPoint = null,
    string? TariffProfile = null,
    string? CustomerAgreement = null
)
{
    /// <summary>How many entries with readings or summaries stand before it.</summary>
    public int DataBefore { get; init; }

    public static UsagePoint Read(XmlPart point, PartValues values) =>
        new(
            CodeList.Services.NameOf(values.Integer(point["ServiceCategory"]?["kind"])),
            values.Text(point["serviceDeliveryPoint"]?["name"]),
            values.Text(point["serviceDeliveryPoint"]?["tariffProfile"]),
            values.Text(point["serviceDeliveryPoint"]?["customerAgreement"])
        );

    /// <summary>
    /// From all that identifies it. Some producers draw a new Atom id for each download, which would make one meter many,
    /// so an id of that sort counts only where the link could be anybody's.
    /// </summary>
    public string IdIn(FeedEntry entry, bool hasStrongLink) =>
        StableId.Of(
            Href.LastSegment(entry.Self ?? "point"),
            [
                entry.Self?.TrimEnd('/'),
                entry.Title,
                hasStrongLink && TimedOrRandomUuid().IsMatch(entry.Id ?? "") ? null : entry.Id,
                ServiceKind,
                DeliveryPoint,
                CustomerAgreement,
            ]
        );

    public Cell[] Row(string id, string? title, string? link, LocalTime? time) =>
        [
            Cell.Of(id),
            Cell.Of(title),
            Cell.Of(link),
            Cell.Of(ServiceKind),
            Cell.Of(DeliveryPoint),
            Cell.Of(TariffProfile),
            Cell.Of(CustomerAgreement),
            Cell.Of(time?.Offset),
            Cell.Of(time?.SavingOffset),
            Cell.Of(time?.StartRule),
            Cell.Of(time?.EndRule),
        ];

    [GeneratedRegex(
        @"[0-9a-f]{8}-[0-9a-f]{4}-[1467][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimedOrRandomUuid();
}

/// <summary>Kept as sent and never applied: a reading's times are UTC, and many producers get these wrong.</summary>
internal sealed record LocalTime(long? Offset, long? SavingOffset, string? StartRule, string? EndRule)
{
    public static LocalTime Read(XmlPart time, PartValues values) =>
        new(
            values.Integer(time["tzOffset"]),
            values.Integer(time["dstOffset"]),
            values.Text(time["dstStartRule"]),
            values.Text(time["dstEndRule"])
        );
}
