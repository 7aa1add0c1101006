using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Where something is metered, as a feed describes it.</summary>
internal sealed record UsagePoint(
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
            CodeList.Services.NameOf(values.Side.Integer(point["ServiceCategory"]?["kind"])),
            values.Text(point["serviceDeliveryPoint"]?["name"]),
            values.Side.Text(point["serviceDeliveryPoint"]?["tariffProfile"]),
            values.Text(point["serviceDeliveryPoint"]?["customerAgreement"])
        );

    /// <summary>
    /// Some producers draw a new Atom id for each download, which would make one meter many, so an id of that sort counts only
    /// where the link could be anybody's.
    /// </summary>
    public static string? EntryIdOf(FeedEntry entry, bool hasStrongLink) => hasStrongLink && Href.IsDrawn(entry.Id ?? "") ? null : entry.Id;

    /// <summary>From all that identifies it.</summary>
    public string IdWith(string? link, string? title, string? entryId) =>
        StableId.Of(Href.LastSegment(link ?? "point"), [link?.TrimEnd('/'), title, entryId, ServiceKind, DeliveryPoint, CustomerAgreement]);

    public Cell[] Row(string id, string? title, string? link, LocalTime? time, string? entryId) =>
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
            Cell.Of(entryId),
        ];
}

/// <summary>Kept as sent and never applied: a reading's times are UTC, and many producers get these wrong.</summary>
internal sealed record LocalTime(long? Offset, long? SavingOffset, string? StartRule, string? EndRule)
{
    public static LocalTime Read(XmlPart time, PartValues values) =>
        new(
            values.Integer(time["tzOffset"]),
            values.Integer(time.AsSent("dstOffset")),
            values.Text(time.AsSent("dstStartRule")),
            values.Text(time.AsSent("dstEndRule"))
        );
}
