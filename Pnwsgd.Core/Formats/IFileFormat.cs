using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Xml;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Formats;

/// <summary>A kind of file: how its content is recognised, its reader, and the tables that its rows go to.</summary>
internal interface IFileFormat
{
    string Name { get; }

    IReadOnlyList<Table> Tables { get; }

    /// <summary>Its XML root in words, for a sender whose root no format knows.</summary>
    string? Root => null;

    /// <summary>The elements of the main schema whose fields are the columns of its tables.</summary>
    IEnumerable<(string Element, Table Table)> SchemaRecords => [];

    /// <summary>Looks at what the schema folder has for this format alone.</summary>
    /// <exception cref="SchemaException">Something there is wrong.</exception>
    void Check(SchemaCatalog schemas) { }

    /// <summary>Null unless the root element, on which the input stands, is this format's.</summary>
    IMessageReader? Open(XmlInput xml, ReadContext context) => null;

    /// <summary>Null unless the text, which is not XML, is this format's. Only peek at it until that is sure.</summary>
    IMessageReader? Open(DecodedText text, ReadContext context) => null;

    /// <summary>Null unless the name tells a message and its creation time. Versions of one message have equal keys.</summary>
    (object Key, DateTime Created)? MessageNamed(string fileName) => null;
}
