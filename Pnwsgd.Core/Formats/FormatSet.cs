using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Xml;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Formats;

/// <summary>The formats that a program reads. The last is asked first, so the first may take whatever text is left.</summary>
internal sealed class FormatSet(IEnumerable<IFileFormat> formats)
{
    public IReadOnlyList<Table> Tables => field ??= [.. formats.SelectMany(format => format.Tables), MessageIdentifier.Table];

    /// <exception cref="SchemaException">A file is missing or wrong.</exception>
    public SchemaCatalog LoadSchemas(string folder) => SchemaCatalog.Load(folder, formats.SelectMany(format => format.SchemaRecords));

    public (object Key, DateTime Created)? MessageNamed(string fileName) => First(format => format.MessageNamed(fileName));

    public Package Unpack(string name, Func<Stream> open, Limits limits) => new(name, open, limits, entry => MessageNamed(entry)?.Key);

    public Message Open(InputFile file, ReadOptions options, CancellationToken cancellation = default) =>
        Message.Open(ReaderFor, file, options, cancellation);

    private IMessageReader ReaderFor(ReadContext context)
    {
        var text = DecodedText.Open(context);
        try
        {
            var start = text.Peek(DecodedText.LongestPeek).TrimStart();
            if (start.IsEmpty && text.Peek(DecodedText.LongestPeek).Length < DecodedText.LongestPeek)
            {
                throw new RefusalException(DiagnosticCode.EmptyFile, "The file is empty. Check the export and upload it again.");
            }

            var xml = start is ['<', ..] ? new XmlInput(text, context) : null;
            return First(format => xml is null ? format.Open(text, context) : format.Open(xml, context)) ?? throw Unknown(xml);
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    private T? First<T>(Func<IFileFormat, T?> ask) => formats.Reverse().Select(ask).FirstOrDefault(answer => answer is not null);

    private RefusalException Unknown(XmlInput? xml)
    {
        if (xml is not { Reader: { LocalName: var name, NamespaceURI: var space } })
        {
            return new(DiagnosticCode.UnknownDocument, "The file is in no format that is read here.");
        }

        var roots = formats.Select(format => format.Root).OfType<string>().ToList();
        return new(
            DiagnosticCode.UnknownDocument,
            $"The root element is {Wording.Quote(name)} in {(space.Length == 0 ? "no namespace" : "the namespace " + Wording.Quote(space))}. "
                + $"A message's root is {string.Join(", ", roots.SkipLast(1).Append($"or {roots[^1]}"))}.",
            xml.Place.Line
        );
    }
}
