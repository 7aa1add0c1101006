using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Xml;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Core.Tables;

namespace Pnwsgd.Core.Reading;

/// <summary>The formats there are, and how a file's content picks one.</summary>
internal static class Formats
{
    /// <summary>Every table that some format writes to.</summary>
    public static IReadOnlyList<Table> Tables { get; } =
    [.. MessageTables.All, .. FeedTables.All, .. HsmTables.All, MessageIdentifier.Table];

    public static IMessageReader Open(ReadContext context)
    {
        var text = DecodedText.Open(context);
        try
        {
            var start = text.Peek(DecodedText.LongestPeek).TrimStart();
            if (start.IsEmpty && text.Peek(DecodedText.LongestPeek).Length < DecodedText.LongestPeek)
            {
                throw new RefusalException(DiagnosticCode.EmptyFile, "The file is empty. Check the export and upload it again.");
            }

            return start is ['<', ..] ? OpenXml(new XmlInput(text, context), context) : new CsvMessageReader(text, context);
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    private static IMessageReader OpenXml(XmlInput xml, ReadContext context)
    {
        var (name, space) = (xml.Reader.LocalName, xml.Reader.NamespaceURI);
        if (name == SchemaCatalog.Root && SchemaCatalog.Namespaces.Contains(space))
        {
            return new XmlMessageReader(xml, context);
        }

        if (Espi.IsFeed(xml.Reader))
        {
            return new FeedReader(xml, context);
        }

        if (AseXml.ReleaseOf(xml.Reader) is { } release)
        {
            return new HsmReader(xml, context, release);
        }

        throw new RefusalException(
            DiagnosticCode.UnknownDocument,
            $"The root element is {Wording.Quote(name)} in {(space.Length == 0 ? "no namespace" : "the namespace " + Wording.Quote(space))}. "
                + $"A message's root is {SchemaCatalog.Root} in the namespace {SchemaCatalog.Namespace}, an Atom feed for Green Button, or aseXML.",
            xml.Place.Line
        );
    }
}
