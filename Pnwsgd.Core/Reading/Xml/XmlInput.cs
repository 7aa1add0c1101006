using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Schema;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.Reading.Xml;

/// <summary>An XmlReader within the limits: no DTD, nothing fetched, bounded depth and node size. It starts on the root element.</summary>
internal sealed partial class XmlInput : IDisposable
{
    private readonly DecodedText _text;
    private readonly Limits _limits;
    private readonly IXmlLineInfo _position;
    private readonly int _skippedLines;
    private readonly ReadContext _context;
    private XmlReader _advancing;
    private XmlInput? _withSpaces;
    private int _lastTagLine;

    public XmlInput(DecodedText text, ReadContext context)
    {
        (_text, _context, _limits) = (text, context, context.Options.Limits);
        var start = text.Peek(DecodedText.LongestPeek);
        if (start.IndexOf('<') is var blank and > 0 && start[blank..].StartsWith("<?xml "))
        {
            context.Log.Add(DiagnosticCode.LeadingSpace, "The blank space before the XML declaration was skipped. Start the file with the declaration.", new Place(1));
            _skippedLines = start[..blank].Count('\n');
            text.Skip(blank);
        }

        _advancing = Reader = XmlReader.Create(text, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            NameTable = new BoundedNameTable(),
            IgnoreWhitespace = !context.Options.Strict,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        });
        _position = (IXmlLineInfo)Reader;
        text.Overrun = NodeTooLong;
        while (Read() && Reader.NodeType != XmlNodeType.Element)
        {
        }
    }

    /// <summary>The node that the input is on, with its text as sent. Advance it only through <see cref="Read"/>.</summary>
    public XmlReader Reader { get; }

    public Place Place => new(_position.LinePosition > 0 ? _position.LineNumber + _skippedLines : 0, _position.LinePosition);

    /// <summary>Validates from the root element on. A warning means an element without a declaration, so it counts too.</summary>
    public void Validate(XmlSchemaSet schemas, Action<XmlSchemaException> report)
    {
        var settings = new XmlReaderSettings
        {
            Schemas = schemas,
            ValidationType = ValidationType.Schema,
            ValidationFlags = XmlSchemaValidationFlags.ReportValidationWarnings,
            XmlResolver = null,
        };
        settings.ValidationEventHandler += (_, e) => report(e.Exception);
        _advancing = XmlReader.Create(Reader, settings);
        Read();
    }

    /// <summary>Joins an element's text and CDATA sections, and leaves the reader on its end.</summary>
    public string ReadText()
    {
        if (Reader.IsEmptyElement)
        {
            return "";
        }

        var (depth, line, column) = (Reader.Depth, _position.LineNumber, _position.LinePosition);
        var (text, pieces) = ("", (StringBuilder?)null);
        while (Read() && Reader.Depth > depth)
        {
            if (text.Length == 0)
            {
                text = Reader.Value;
            }
            else if ((pieces ??= new StringBuilder(text)).Append(Reader.Value).Length > _limits.RowLength)
            {
                throw NodeTooLong();
            }
        }

        return pieces is null ? text : _context.Options.Strict ? pieces.ToString() : TextWithSpaces(line, column);
    }

    /// <exception cref="RefusalException">The XML is malformed or past a limit.</exception>
    public bool Read()
    {
        try
        {
            if (!_advancing.Read())
            {
                return false;
            }

            var type = Reader.NodeType;
            if (type == XmlNodeType.Element)
            {
                _text.MarkProgress();
                _lastTagLine = _position.LineNumber;
                if (Reader.Depth >= _limits.XmlDepth)
                {
                    throw Limits.Exceeded($"Elements are nested more than {Wording.Number(_limits.XmlDepth)} deep", nameof(Limits.XmlDepth), Place.Line);
                }
            }
            else if (type == XmlNodeType.Text && Reader.Value.Length > _limits.RowLength)
            {
                throw NodeTooLong();
            }

            return true;
        }
        catch (XmlException e)
        {
            throw Malformed(e);
        }
        catch (FormatException e)
        {
            // The validator converts xsi:nil itself, and does not report a failure as it reports others.
            throw new RefusalException(DiagnosticCode.SchemaViolation, $"{Wording.Shorten(e.Message)} Write xsi:nil=\"true\", or leave the attribute out.", Place.Line);
        }
    }

    public void Dispose()
    {
        _advancing.Dispose();
        _text.Dispose();
        _withSpaces?.Dispose();
    }

    /// <summary>
    /// Skipping the space between elements is much faster, but also loses a space between two CDATA
    /// sections. So the rare value that comes in pieces is read again by a second, strict reader that follows this one.
    /// </summary>
    private string TextWithSpaces(int line, int column)
    {
        var quiet = _context with { Log = new DiagnosticLog(), Options = _context.Options with { Strict = true } };
        var other = _withSpaces ??= new XmlInput(DecodedText.Open(quiet), quiet);
        while ((other._position.LineNumber, other._position.LinePosition, other.Reader.NodeType) != (line, column, XmlNodeType.Element) && other.Read())
        {
        }

        return other.ReadText();
    }

    private RefusalException NodeTooLong() => Limits.Exceeded(
        $"There are more than {Wording.Number(_limits.RowLength)} characters before the next element", nameof(Limits.RowLength), _lastTagLine + _skippedLines);

    private RefusalException Malformed(XmlException e) => e.Message.Contains("DTD is prohibited", StringComparison.Ordinal)
        ? new(DiagnosticCode.DtdNotAllowed, "The file has a DTD (a DOCTYPE declaration), which is never read. Remove it.")
        : new(
            DiagnosticCode.MalformedXml,
            $"The XML is not well formed: {Wording.Shorten(PositionInMessage().Replace(e.Message, ""), 300)} If the file was cut off, upload it again.",
            Math.Max(e.LineNumber, _lastTagLine) + _skippedLines);

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex PositionInMessage();
}
