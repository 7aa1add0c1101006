namespace Pnwsgd.Core.GreenButton.Counting;

/// <summary>A stored usage point. One place can have several, because a new title gives a new id.</summary>
internal sealed class KnownPoint(string id, string? title, string? link, UsagePoint facts)
{
    public string Id => id;

    /// <summary>Null if its link could be anybody's.</summary>
    public string? StrongLink { get; } = Href.IsSpecific(link) ? link!.TrimEnd('/') : null;

    public string? ServiceKind => facts.ServiceKind;

    /// <summary>Only points of one family can correct each other. A link that could be anybody's makes none.</summary>
    public string Family => field ??= StrongLink is null ? $"id {id}" : $"link {StrongLink}";

    /// <summary>Points of one circle may be the same place. It holds whole families.</summary>
    public string Circle =>
        field ??=
            link is null ? $"title {title ?? id}\n{facts.DeliveryPoint}\n{facts.CustomerAgreement}"
            : StrongLink is not null ? $"link {Href.Path(link)}"
            : $"link {Href.Path(link)}\n{facts.DeliveryPoint}\n{facts.CustomerAgreement}";

    /// <summary>Whether the two ids come from the same facts, the title aside, given the Atom id that went into one of them.</summary>
    public bool IsRetitled(KnownPoint other, string? entryId) =>
        Family == other.Family && IdWith(title, entryId) == id && IdWith(other.Title, entryId) == other.Id;

    private string? Title => title;

    private string IdWith(string? anyTitle, string? entryId) => facts.IdWith(link, anyTitle, entryId);
}
