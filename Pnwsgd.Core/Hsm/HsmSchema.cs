using System.Xml;
using System.Xml.Schema;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Hsm;

/// <summary>Our schema for aseXML, in the namespace of any release. It is compiled when the first such message comes.</summary>
internal static class HsmSchema
{
    public const string FileName = "aseXML-HSM.xsd";

    /// <exception cref="SchemaException">The file is wrong.</exception>
    public static XmlSchemaSet For(SchemaCatalog schemas, int release) =>
        schemas.Compiled(AseXml.NamespaceOf(release), folder => Compile(folder, release));

    private static XmlSchemaSet Compile(string folder, int release)
    {
        // An operator's folder needs a copy only if they have changed it.
        var path = Path.Combine(File.Exists(Path.Combine(folder, FileName)) ? folder : SchemaCatalog.InstalledFolder, FileName);
        try
        {
            var text = File.ReadAllText(path)
                .Replace(AseXml.NamespaceOf(AseXml.FirstRelease), AseXml.NamespaceOf(release), StringComparison.Ordinal);
            using var reader = XmlReader.Create(new StringReader(text));
            var set = new XmlSchemaSet { XmlResolver = null };
            set.Add(AseXml.NamespaceOf(release), reader);
            set.Compile();
            return set;
        }
        catch (Exception e) when (e is XmlException or XmlSchemaException or IOException or UnauthorizedAccessException)
        {
            throw new SchemaException($"{path} cannot be used: {e.Message}", e);
        }
    }
}
