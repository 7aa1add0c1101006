using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Workbooks;
using Pnwsgd.Core.Reading.Xml;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Formats;

/// <summary>The formats that a program reads. The last is asked first, so the first may take whatever text is left.</summary>
internal sealed class FormatSet(IEnumerable<IFileFormat> formats)
{
    public IReadOnlyList<Table> Tables => field ??= [.. formats.SelectMany(format => format.Tables), MessageIdentifier.Table];

    /// <exception cref="SchemaException">A file is missing or wrong.</exception>
    public SchemaCatalog LoadSchemas(string folder)
    {
        var schemas = SchemaCatalog.Load(folder, formats.SelectMany(format => format.SchemaRecords));
        foreach (var format in formats)
        {
            format.Check(schemas);
        }

        return schemas;
    }

    public (object Key, DateTime Created)? MessageNamed(string fileName) => First(format => format.MessageNamed(fileName));

    public Package Unpack(string name, Func<Stream> open, Limits limits) => new(name, open, limits, entry => MessageNamed(entry)?.Key);

    public Message Open(InputFile file, ReadOptions options, CancellationToken cancellation = default) =>
        Message.Open(ReaderFor, file, options, cancellation);

    /// <summary>The reading itself or, for a workbook, that of the sheets which some format knows. Failing any, of the longest.</summary>
    public ReadContext AsText(ReadContext context)
    {
        if (Workbook.Open(context) is not { } book)
        {
            return context;
        }

        var visible = book.Sheets.FindAll(sheet => sheet.IsVisible);
        var known = visible.Count > 1 ? visible.FindAll(sheet => IsKnown(book, sheet, context)) : [];
        List<Sheet> read = known.Count > 0 ? known : [visible.MaxBy(sheet => sheet.Rows) ?? throw Empty()];
        foreach (var sheet in book.Sheets.Except(read))
        {
            var cause = sheet.IsVisible ? "has no header that is known here" : "is hidden";
            var rows = $"{Wording.Count(sheet.Rows, "row")} {(sheet.Rows == 1 ? "was" : "were")}";
            var text = $"The sheet {Wording.Quote(sheet.Name)} {cause}, and its {rows} not read.";
            context.Log.Add(new Remark(DiagnosticCode.OtherSheet, text, sheet.Name), default);
        }

        return book.Reading(read, context);
    }

    private static RefusalException Empty() => new(DiagnosticCode.EmptyFile, "The file is empty. Check the export and upload it again.");

    private bool IsKnown(Workbook book, Sheet sheet, ReadContext context)
    {
        try
        {
            using var reader = TextReaderFor(book.Reading([sheet], context with { Log = new(), Conventions = new(null, null) }));
            reader.ReadHeader();
            return true;
        }
        catch (RefusalException e)
            when (e.Code == DiagnosticCode.NoHeader || e.Code == DiagnosticCode.NoLayout || e.Code == DiagnosticCode.EmptyFile)
        {
            return false;
        }
    }

    private IMessageReader ReaderFor(ReadContext context) => TextReaderFor(AsText(context));

    private IMessageReader TextReaderFor(ReadContext context)
    {
        var text = DecodedText.Open(context);
        try
        {
            var start = text.Peek(DecodedText.LongestPeek).TrimStart();
            if (start.IsEmpty && text.Peek(DecodedText.LongestPeek).Length < DecodedText.LongestPeek)
            {
                throw Empty();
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
