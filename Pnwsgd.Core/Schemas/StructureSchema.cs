using System.Text;
using System.Xml;
using System.Xml.Schema;

namespace Pnwsgd.Core.Schemas;

/// <summary>
/// Derives a schema that checks names, order and counts and takes any text as a value. The value parsers check the
/// values instead, which is faster, is the same for CSV, and leaves room for repairs.
/// </summary>
internal static class StructureSchema
{
    private static readonly XmlQualifiedName AnyText = new("string", XmlSchema.Namespace);

    public static XmlSchemaSet Derive(byte[] schemaFile, string fromNamespace, string toNamespace)
    {
        using var file = new StreamReader(new MemoryStream(schemaFile), Encoding.UTF8);
        using var reader = XmlReader.Create(
            new StringReader(file.ReadToEnd().Replace(fromNamespace, toNamespace, StringComparison.Ordinal))
        );
        var schema = XmlSchema.Read(reader, null)!;
        schema.Includes.Clear();

        var complexTypes = schema.Items.OfType<XmlSchemaComplexType>().ToDictionary(type => type.Name!);
        foreach (var extension in complexTypes.Values.Select(type => type.ContentModel?.Content).OfType<XmlSchemaSimpleContentExtension>())
        {
            extension.BaseTypeName = AnyText;
            foreach (var attribute in extension.Attributes.OfType<XmlSchemaAttribute>())
            {
                attribute.SchemaTypeName = AnyText;
            }
        }

        foreach (var element in schema.Items.OfType<XmlSchemaElement>().Where(element => element.SchemaType is not XmlSchemaComplexType))
        {
            // Serializers write nil for absent values; the field's reader decides whether it may be absent.
            element.IsNillable = true;
            if (!complexTypes.ContainsKey(element.SchemaTypeName.Name))
            {
                (element.SchemaType, element.SchemaTypeName) = (null, AnyText);
            }
        }

        foreach (var type in schema.Items.OfType<XmlSchemaSimpleType>().ToList())
        {
            schema.Items.Remove(type);
        }

        var set = new XmlSchemaSet { XmlResolver = null };
        set.Add(schema);
        set.Compile();
        return set;
    }
}
