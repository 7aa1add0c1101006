using System.Xml.Schema;

namespace Pnwsgd.Core.Schemas;

/// <summary>What the schema says about one value of a message. Its name is the XML element or attribute and the CSV column.</summary>
internal sealed record Field(string Name, XmlTypeCode Type)
{
    /// <summary>The element must be there, and so must the column.</summary>
    public bool IsRequired { get; init; }

    public bool IsNillable { get; init; }

    public bool IsAttribute { get; init; }

    /// <summary>A record may hold the element many times.</summary>
    public bool Repeats { get; init; }

    public int MinLength { get; init; }

    public Vocabulary? Vocabulary { get; init; }

    public bool IsIdentifier => Name.EndsWith("ID", StringComparison.Ordinal);

    public bool IsFreeText => Type == XmlTypeCode.String && Vocabulary is null;
}
