using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Xml;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>The demonstration's own nine transactions. Any text that no other format knows is taken for their CSV.</summary>
internal sealed class PnwsgdFormat : IFileFormat
{
    public string Name => "PNWSGD";

    public IReadOnlyList<Table> Tables => MessageTables.All;

    public string Root => $"{SchemaCatalog.Root} in the namespace {SchemaCatalog.Namespace}";

    public IEnumerable<(string, Table)> SchemaRecords => Transaction.All.Select(transaction => (transaction.Name, transaction.Table));

    public IMessageReader? Open(XmlInput xml, ReadContext context) =>
        xml.Reader.LocalName == SchemaCatalog.Root && SchemaCatalog.Namespaces.Contains(xml.Reader.NamespaceURI)
            ? new XmlMessageReader(xml, context)
            : null;

    public IMessageReader Open(DecodedText text, ReadContext context) => new CsvMessageReader(text, context);

    public (object, DateTime)? MessageNamed(string fileName) =>
        MessageFileName.Parse(fileName) is { } name ? (name with { Suffix = "" }, name.Created) : null;
}
