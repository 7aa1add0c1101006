using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.Hsm;

internal sealed class HsmFormat : IFileFormat
{
    public string Name => "aseXML";

    public IReadOnlyList<Table> Tables => HsmTables.All;

    public string Root => Name;

    public IMessageReader? Open(XmlInput xml, ReadContext context) =>
        AseXml.ReleaseOf(xml.Reader) is { } release ? new HsmReader(xml, context, release) : null;
}
