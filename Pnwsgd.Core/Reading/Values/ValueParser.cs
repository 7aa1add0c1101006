using System.Xml.Schema;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Reading.Values;

/// <summary>Turns the text of one schema type into a cell. XML and CSV share these, so they cannot disagree.</summary>
internal abstract class ValueParser
{
    public static ValueParser For(Field field, Conventions conventions) =>
        field switch
        {
            { Vocabulary: { } vocabulary } => new TermParser(vocabulary),
            { Type: XmlTypeCode.DateTime } => new TimeParser(conventions),
            { Type: XmlTypeCode.Duration } => new DurationParser(),
            { Type: XmlTypeCode.Boolean } => new BooleanParser(),
            { Type: XmlTypeCode.Float or XmlTypeCode.Double or XmlTypeCode.Decimal } => new NumberParser(conventions),
            _ => new TextParser(field),
        };

    /// <summary>Bad input is not an exception: it adds a remark with an error code and gives NULL.</summary>
    /// <param name="text">Trimmed and not empty.</param>
    /// <param name="place">Where the text is.</param>
    /// <param name="remarks">Takes each repair, warning and error.</param>
    public abstract Cell Parse(ReadOnlySpan<char> text, Place place, List<Remark> remarks);

    protected static Cell Reject(List<Remark> remarks, DiagnosticCode code, string text)
    {
        remarks.Add(new Remark(code, text));
        return Cell.Null;
    }
}
