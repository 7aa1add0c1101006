using System.Collections.Concurrent;
using System.Xml;
using System.Xml.Schema;

namespace Pnwsgd.Core.Schemas;

/// <summary>A schema folder as it was at one moment: every field's type and terms, and the schemas that XML is validated with.</summary>
internal sealed class SchemaCatalog
{
    public const string FileName = "PNWSGDSchema.xsd";
    public const string Root = "PNWSGDTransactions";
    public const string Namespace = "http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions";

    /// <summary>The specification's own examples use all four.</summary>
    public static readonly IReadOnlyList<string> Namespaces =
    [
        Namespace,
        "http://www.pnwsmartgrid.org/2012/dc/PNWSGDTransactions",
        "http://www.pnwnsmartgrid.org/2012/dc/PNWSGTransactions",
        "http://www.pnwnsmartgrid.org/2012/dc/PNWSGDTransactions",
    ];

    private readonly byte[] _schemaFile;
    private readonly List<Alias> _aliases;
    private readonly Dictionary<XmlSchemaType, Vocabulary> _vocabularies = [];
    private readonly Dictionary<string, List<Field>> _fields;
    private readonly string _folder;
    private readonly ConcurrentDictionary<string, XmlSchemaSet> _derived = [];

    private SchemaCatalog(string folder, IEnumerable<(string Element, Table Table)> records)
    {
        var path = Path.GetFullPath(Path.Combine(folder, FileName));
        _schemaFile = File.ReadAllBytes(path);
        (_folder, _aliases) = (folder, Alias.Read(folder));
        var own = Directory.GetFiles(folder).Where(file => Path.GetExtension(file) is ".xsd" or ".csv").Order(StringComparer.Ordinal);
        Files = folder == InstalledFolder ? null : [.. own.Select(file => (Path.GetFileName(file), File.ReadAllBytes(file)))];
        Layouts = LayoutFile.In(folder);

        // A vocabulary file that cannot be read is only a warning to XmlSchemaSet.
        Unmodified = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        Unmodified.ValidationEventHandler += (_, e) => throw e.Exception.InnerException ?? e.Exception;
        using (var reader = XmlReader.Create(new MemoryStream(_schemaFile), null, new Uri(path).AbsoluteUri))
        {
            Unmodified.Add(Namespace, reader);
        }

        Unmodified.Compile();
        _fields = records.ToDictionary(record => record.Element, record => FieldsIn(record.Element, record.Table));
        CreationTime = Leaves(Element("MessageCreationDateTime"), isRequired: true).Single();
        Utility = Leaves(Element("UtilityID"), isRequired: true).Single();
        Units = new UnitTable(folder, VocabularyOf("Units"), VocabularyOf("MeasurementType"));
        if (_aliases.Find(alias => _vocabularies.Values.All(v => v.Name != alias.Vocabulary)) is { } stray)
        {
            throw new SchemaException($"{Alias.FileName} names the vocabulary \"{stray.Vocabulary}\", which no schema defines.");
        }
    }

    /// <summary>The folder that is installed beside the program: by the library's package, or with the loader.</summary>
    public static string InstalledFolder =>
        Path.Combine(AppContext.BaseDirectory, "pnwsgd-schemas") is var packaged && Directory.Exists(packaged)
            ? packaged
            : Path.Combine(AppContext.BaseDirectory, "schemas");

    /// <summary>The folder's schemas and tables as they were read. Null if it is the installed one.</summary>
    public IReadOnlyList<(string Name, byte[] Bytes)>? Files { get; }

    public IReadOnlyList<LayoutFile> Layouts { get; }

    public XmlSchemaSet Unmodified { get; }

    public Field CreationTime { get; }

    public Field Utility { get; }

    public UnitTable Units { get; }

    /// <exception cref="SchemaException">A file is missing or wrong.</exception>
    public static SchemaCatalog Load(string folder, IEnumerable<(string Element, Table Table)> records)
    {
        try
        {
            return new SchemaCatalog(folder, records);
        }
        catch (Exception e) when (e is XmlException or XmlSchemaException or IOException or UnauthorizedAccessException)
        {
            var source = (e as XmlException)?.SourceUri ?? (e as XmlSchemaException)?.SourceUri;
            throw new SchemaException($"{Path.Combine(folder, Path.GetFileName(source) ?? "")} cannot be used: {e.Message}", e);
        }
    }

    /// <summary>In document order, which is also the order of the CSV columns after UtilityID.</summary>
    public IReadOnlyList<Field> FieldsOf(string element) => _fields[element];

    public XmlSchemaSet StructureIn(string targetNamespace) =>
        Compiled(targetNamespace, _ => StructureSchema.Derive(_schemaFile, Namespace, targetNamespace));

    /// <summary>A namespace's schema, which is made from the folder when it is first needed.</summary>
    public XmlSchemaSet Compiled(string targetNamespace, Func<string, XmlSchemaSet> compile) =>
        _derived.GetOrAdd(targetNamespace, _ => compile(_folder));

    public Vocabulary VocabularyOf(string field) =>
        _fields.Values.SelectMany(fields => fields).First(f => f.Name == field).Vocabulary
        ?? throw new SchemaException($"{FileName} lists no terms for {field}.");

    private XmlSchemaElement Element(string name) =>
        Unmodified.GlobalElements[new XmlQualifiedName(name, Namespace)] as XmlSchemaElement
        ?? throw new SchemaException($"{FileName} does not declare {name}.");

    private List<Field> FieldsIn(string element, Table table)
    {
        // Rows are filled by position. A device's last field, its streams, goes to a table of its own.
        List<Field> fields = [.. Leaves(Element(element), isRequired: true)];
        var columns = table.Columns;
        return fields.Count == columns.Count && fields.Zip(columns).All(pair => pair.First.Repeats || pair.First.Name == pair.Second.Name)
            ? fields
            : throw new SchemaException(
                $"The fields of {element} in {FileName} are not those that this program stores. Only terms can be added."
            );
    }

    private IEnumerable<Field> Leaves(XmlSchemaElement element, bool isRequired)
    {
        var complex = element.ElementSchemaType as XmlSchemaComplexType;
        if (complex?.ContentTypeParticle is XmlSchemaSequence sequence)
        {
            return sequence.Items.Cast<XmlSchemaElement>().SelectMany(child => Leaves(child, child.MinOccurs > 0));
        }

        var name = element.QualifiedName.Name;
        var field = Describe(name, complex?.BaseXmlSchemaType ?? element.ElementSchemaType!) with
        {
            IsRequired = isRequired,
            IsNillable = Element(name).IsNillable,
            Repeats = element.MaxOccurs > 1,
        };
        var attributes = ((complex?.ContentModel?.Content as XmlSchemaSimpleContentExtension)?.Attributes ?? []).Cast<XmlSchemaAttribute>();
        return attributes
            .Select(a => Describe(a.Name!, a.AttributeSchemaType!) with { IsAttribute = true, IsRequired = a.Use == XmlSchemaUse.Required })
            .Prepend(field);
    }

    private Field Describe(string name, XmlSchemaType type)
    {
        var facets = ((type as XmlSchemaSimpleType)?.Content as XmlSchemaSimpleTypeRestriction)?.Facets ?? [];
        List<string> terms = [.. facets.OfType<XmlSchemaEnumerationFacet>().Select(facet => facet.Value!)];
        var file = Path.GetFileName(type.SourceUri) ?? FileName;
        if (terms.Find(term => term.Length is 0 or > Column.IdentifierLength || term != term.Trim()) is { } unfit)
        {
            throw new SchemaException(
                $"{file} lists \"{unfit}\". A term has 1 to {Column.IdentifierLength} characters and no space at either end."
            );
        }

        if (terms.Count > 0 && !_vocabularies.ContainsKey(type))
        {
            _vocabularies[type] = new Vocabulary(type.Name ?? name, file, terms, _aliases.Where(alias => alias.Vocabulary == type.Name));
        }

        return new Field(name, type.TypeCode)
        {
            MinLength = facets.OfType<XmlSchemaMinLengthFacet>().Select(facet => XmlConvert.ToInt32(facet.Value!)).FirstOrDefault(),
            Vocabulary = _vocabularies.GetValueOrDefault(type),
        };
    }
}
