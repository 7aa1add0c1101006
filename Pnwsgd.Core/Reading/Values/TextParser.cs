using System.Text.RegularExpressions;
using System.Xml;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Reading.Values;

/// <summary>Reads identifiers and prose. Both must fit their column and be writable as XML.</summary>
internal sealed partial class TextParser(Field field) : ValueParser
{
    private static readonly Remark Scientific = new(
        DiagnosticCode.SuspectIdentifier,
        "looks like a long number that a spreadsheet has rounded, and was stored as it is. Format the column as text and export it again.",
        Topic: "scientific"
    );

    private static readonly Remark NullLike = new(
        DiagnosticCode.SuspectIdentifier,
        "was stored as an identifier. If there is none, leave the field empty.",
        Topic: "null"
    );

    private static readonly Remark Unseen = new(
        DiagnosticCode.SuspectIdentifier,
        "has a leading apostrophe or an invisible character, and was stored with it. Remove that if it does not belong.",
        Topic: "unseen"
    );

    public static bool IsRoundedNumber(ReadOnlySpan<char> text) => ScientificNumber().IsMatch(text);

    public override Cell Parse(ReadOnlySpan<char> text, Place place, List<Remark> remarks)
    {
        var value = text.ToString();
        var isAscii = !text.ContainsAnyExceptInRange(' ', '~');
        if (!isAscii)
        {
            if (Enumerable.Range(0, value.Length).Any(i => !IsXml(value, i) || (field.IsIdentifier && char.IsControl(value[i]))))
            {
                return Reject(remarks, DiagnosticCode.BadText, "holds a control character. Remove it.");
            }

            // XML gives every line end as a line feed, so CSV does too.
            value = field.IsIdentifier ? value.Normalize() : value.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        }

        var longest = field.IsIdentifier ? Column.IdentifierLength : Column.TextLength;
        if (value.Length > longest)
        {
            return Reject(remarks, DiagnosticCode.LimitExceeded, $"is longer than {Wording.Number(longest)} characters. Shorten it.");
        }

        if ((isAscii ? value.Length : value.EnumerateRunes().Count()) < field.MinLength)
        {
            return Reject(
                remarks,
                DiagnosticCode.BadText,
                $"is too short. It needs at least {Wording.Count(field.MinLength, "character")}."
            );
        }

        if (field.IsIdentifier && (ScientificNumber().IsMatch(value) || FieldReader.IsNullWord(value)))
        {
            remarks.Add(char.IsAsciiDigit(value[0]) ? Scientific : NullLike);
        }

        if (field.IsIdentifier && (value[0] == '\'' || (!isAscii && value.Any(Wording.IsUnprintable))))
        {
            remarks.Add(Unseen);
        }

        return Cell.Of(value);
    }

    private static bool IsXml(string text, int i) =>
        XmlConvert.IsXmlChar(text[i]) || char.IsSurrogatePair(text, i) || (i > 0 && char.IsSurrogatePair(text, i - 1));

    [GeneratedRegex(@"\A[0-9]([.,][0-9]+)?E\+[0-9]+\z")]
    private static partial Regex ScientificNumber();
}
