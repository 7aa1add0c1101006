using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

internal sealed class GreenButtonFormat : IFileFormat
{
    public string Name => "Green Button";

    public IReadOnlyList<Table> Tables => FeedTables.All;

    public string Root => "an Atom feed for Green Button";

    public IMessageReader? Open(XmlInput xml, ReadContext context) =>
        xml.Reader is { NamespaceURI: Espi.Atom, LocalName: "feed" or "entry" } ? new FeedReader(xml, context)
        : PersonalData.Is(xml.Reader) ? throw PersonalData.Refusal(xml.Place.Line)
        : null;
}
