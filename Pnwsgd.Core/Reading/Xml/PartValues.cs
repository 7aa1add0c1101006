using System.Xml.Schema;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Reading.Xml;

/// <summary>Reads parts through the same value parsers as all other input. A part that is missing or blank gives null, and so does a bad one, with an error.</summary>
internal sealed class PartValues(ReadContext context)
{
    private readonly Dictionary<(string Name, XmlTypeCode Type), FieldReader> _readers = [];

    /// <summary>For parts that the rows can do without. A bad one gives null with a warning, unless the reading is strict.</summary>
    public PartValues Side => field ??= new(context with { Log = context.Log.ForSideFields() }) { IsSide = true };

    public bool IsSide { get; private init; }

    /// <summary>Grows with each bad part.</summary>
    public long Faults => context.Log.Errors;

    public string? Text(XmlPart? part) => Read(part, XmlTypeCode.String) is { IsNull: false } cell ? cell.Text : null;

    /// <param name="part">The time.</param>
    /// <param name="zoneIfNone">The offset of an xs:dateTime that has none. Without one it is UTC, with a warning.</param>
    public DateTime? Time(XmlPart? part, string zoneIfNone = "") =>
        Read(
            part,
            XmlTypeCode.DateTime,
            part?.Text.Trim() is { Length: >= 19 } text && !text.AsSpan(19).ContainsAny("Z+-") ? zoneIfNone : ""
        )
            is { IsNull: false } cell
            ? cell.Time
            : null;

    public double? Number(XmlPart? part) => Read(part, XmlTypeCode.Float) is { IsNull: false } cell ? cell.Number : null;

    public long? Integer(XmlPart? part, long least = long.MinValue, long most = long.MaxValue)
    {
        if (part is null || FieldReader.Trim(part.Text).IsEmpty)
        {
            return null;
        }

        if (
            long.TryParse(part.Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most
        )
        {
            return number;
        }

        Report(
            DiagnosticCode.BadNumber,
            part,
            least == long.MinValue ? "is not a whole number." : $"is not a whole number from {Wording.Id(least)} to {Wording.Id(most)}."
        );
        return null;
    }

    /// <summary>The text continues the sentence that the part's value begins.</summary>
    public void Report(DiagnosticCode code, XmlPart part, string text) =>
        context.Log.Add(new Remark(code, text, Topic: part.Name), part.Place, FieldReader.Trim(part.Text));

    private Cell Read(XmlPart? part, XmlTypeCode type, string suffix = "")
    {
        if (part is null)
        {
            return Cell.Null;
        }

        if (!_readers.TryGetValue((part.Name, type), out var reader))
        {
            _readers[(part.Name, type)] = reader = new FieldReader(new Field(part.Place.Field!, type), context, isXml: true)
            {
                MostRemembered = 256,
            };
        }

        var text = FieldReader.Trim(part.Text);
        return reader.Read(suffix.Length == 0 ? text : string.Concat(text, suffix), part.Place.Line, part.Place.Column);
    }
}
