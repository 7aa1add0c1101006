using System.Xml.Linq;

namespace Pnwsgd.Core.Hsm;

/// <summary>As much of a message as could be read and is needed to acknowledge it. The ledger keeps it as text.</summary>
internal sealed record Envelope(int Release)
{
    public string? From { get; set; }

    public string? To { get; set; }

    public string? MessageId { get; set; }

    public string? Priority { get; set; }

    /// <summary>It acknowledges messages itself, and so gets no acknowledgement.</summary>
    public bool IsAcknowledgement { get; set; }

    public List<(string Id, int Line)> Transactions { get; init; } = [];

    public static Envelope Parse(string text)
    {
        var xml = XElement.Parse(text);
        return new Envelope((int)xml.Attribute("release")!)
        {
            From = (string?)xml.Attribute("from"),
            To = (string?)xml.Attribute("to"),
            MessageId = (string?)xml.Attribute("id"),
            Priority = (string?)xml.Attribute("priority"),
            IsAcknowledgement = xml.Attribute("acknowledges") is not null,
            Transactions = [.. xml.Elements().Select(transaction => (transaction.Value, (int)transaction.Attribute("line")!))],
        };
    }

    public override string ToString()
    {
        (string Name, string? Value)[] facts =
        [
            ("release", Release.ToString(CultureInfo.InvariantCulture)),
            ("from", From),
            ("to", To),
            ("id", MessageId),
            ("priority", Priority),
            ("acknowledges", IsAcknowledgement ? "" : null),
        ];
        return new XElement(
            "envelope",
            facts.Where(fact => fact.Value is not null).Select(fact => new XAttribute(fact.Name, fact.Value!)),
            Transactions.Select(transaction => new XElement("transaction", new XAttribute("line", transaction.Line), transaction.Id))
        ).ToString(SaveOptions.DisableFormatting);
    }
}
