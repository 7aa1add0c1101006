using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Core.Reading.Workbooks;

/// <summary>
/// Does for an .xlsx what ExcelDataReader does not. It holds the parts to the limits and to their checksums, and finds the cells
/// with an error or with a formula that was never worked out, which the library gives as empty.
/// </summary>
internal sealed class XlsxParts(ReadContext context)
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const int LeastDepthAllowed = 64;

    private readonly Limits _limits = context.Options.Limits;

    /// <summary>The text for each such cell. All three numbers count from 0.</summary>
    public Dictionary<(int Sheet, int Row, int Column), string> Errors { get; } = [];

    /// <exception cref="RefusalException">It is no workbook, or is past a limit.</exception>
    public void Check(byte[] bytes)
    {
        using var zip = ZipPackage.Directory(new MemoryStream(bytes, writable: false), _limits);
        if (zip.GetEntry("xl/workbook.xml") is not { } workbook)
        {
            throw new RefusalException(
                DiagnosticCode.WrongFileType,
                ZipPackage.IsOfficeDocument(zip)
                    ? "The file is an office document, but no .xlsx or .xls workbook. Save it as one, or as CSV UTF-8."
                    : "The file is an archive inside an archive. Pack the files once."
            );
        }

        _limits.CheckSize(zip.Entries.Sum(entry => entry.Length), bytes.Length);
        var targets = Elements(zip.GetEntry("xl/_rels/workbook.xml.rels"), "Relationship")
            .ToLookup(link => link.Attribute("Id")?.Value, link => link.Attribute("Target")?.Value.Split("xl/")[^1]);
        var sheets = Elements(workbook, "sheet")
            .ConvertAll(sheet => $"xl/{targets[sheet.Attributes().FirstOrDefault(a => a.Name.LocalName == "id")?.Value].FirstOrDefault()}");
        foreach (var entry in zip.Entries)
        {
            var sheet = sheets.FindIndex(path => path.Equals(entry.FullName, StringComparison.OrdinalIgnoreCase));
            if (sheet >= 0 || entry.Name.ToUpperInvariant() is "SHAREDSTRINGS.XML" or "STYLES.XML")
            {
                Walk(entry, sheet);
            }
        }
    }

    private static int ColumnOf(string reference) =>
        reference
            .TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (sum, c) => Math.Min(2 * MostColumns, (sum * 26) + (char.ToUpperInvariant(c) - '@')));

    private static int Within(int number, int most) => number > 0 && number <= most ? number : throw new InvalidDataException();

    private List<XElement> Elements(ZipArchiveEntry? entry, string name)
    {
        if (entry is null)
        {
            return [];
        }

        Walk(entry, sheet: -1);
        using var xml = XmlReader.Create(ZipPackage.Read(entry, _limits), new XmlReaderSettings { CloseInput = true });
        return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private void Walk(ZipArchiveEntry entry, int sheet)
    {
        // The library streams a sheet's rows one by one. It keeps all else in memory, such as the table of texts.
        var (read, atLastNode, streamed) = (0L, 0L, 0L);
        using var stream = new MeteredStream(ZipPackage.Read(entry, _limits), (_, total) =>
            CheckRead((read = total) - streamed, total - atLastNode)
        );
        using var xml = XmlReader.Create(stream, new XmlReaderSettings { IgnoreWhitespace = true });
        var (row, column, type, element, error) = (0, 0, "", "", (string?)null);
        while (xml.Read())
        {
            atLastNode =
                xml.Depth <= Math.Max(_limits.XmlDepth, LeastDepthAllowed)
                    ? read
                    : throw Limits.Exceeded("The workbook's XML is nested too deeply", nameof(Limits.XmlDepth));
            switch (sheet < 0 ? XmlNodeType.None : xml.NodeType, xml.Depth, xml.LocalName)
            {
                case (XmlNodeType.Element, 2, "row"):
                    var next = int.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out var number) ? number : row + 1;
                    (streamed, row, column) = (next > row ? read : streamed, Within(next, MostRows), 0);
                    break;
                case (XmlNodeType.Element, 3, "c"):
                    column = Within(xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1, MostColumns);
                    (type, error) = (xml.GetAttribute("t"), null);
                    break;
                case (XmlNodeType.Element, 4, _):
                    element = xml.LocalName;
                    error = element is "f" && type is not ("str" or "inlineStr") ? "#CALC!" : error;
                    break;
                case (XmlNodeType.Text, 5, _) when element is "v":
                    error = type is "e"
                        ? xml.Value is "#N/A" or "#DIV/0!" or "#REF!"
                            ? string.Intern(xml.Value)
                            : "#VALUE!"
                        : null;
                    break;
                case (XmlNodeType.EndElement, 3, "c") when error is not null:
                    Errors[(sheet, row - 1, column - 1)] =
                        Errors.Count < _limits.PartsInMemory
                            ? error
                            : throw Limits.Exceeded("The workbook has too many cells with errors", nameof(Limits.PartsInMemory));
                    break;
            }
        }
    }

    private void CheckRead(long kept, long inNode)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (kept > _limits.PayloadBytes)
        {
            throw Limits.Exceeded(
                $"A part of the workbook has more than {Wording.Number(_limits.PayloadBytes)} bytes",
                nameof(Limits.PayloadBytes)
            );
        }

        if (inNode > (4 * _limits.RowLength) + (1 << 16))
        {
            throw Limits.Exceeded($"A cell is longer than {Wording.Number(_limits.RowLength)} characters", nameof(Limits.RowLength));
        }
    }
}
