using System.Text.RegularExpressions;
using System.Xml.Schema;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>Reads values by the layout's decimal mark or, if it gives none, by what the file shows of its own.</summary>
internal sealed partial class NumberCells(Layout layout, CsvInput rows, ReadContext context)
{
    private const int Longest = 64;

    private readonly FieldReader _reader = new(
        new Field("Value", XmlTypeCode.Float),
        layout.DecimalMark is null ? context : context with { Conventions = new Conventions(null, null) },
        isXml: false
    );

    /// <summary>NaN for a blank, and for what has been reported as no number.</summary>
    public double Read(int column, ReadOnlySpan<char> text)
    {
        if (layout.IsBlank(text))
        {
            return double.NaN;
        }

        // A workbook's numbers are not written in any form.
        var isNumberCell = context.File.WorkbookExtension is not null && !rows.IsQuoted(column);
        return layout.DecimalMark is { } mark && !isNumberCell && text.Length <= Longest ? ByMark(column, text, mark) : Plain(column, text);
    }

    [GeneratedRegex(@"\A[-+−]?[1-9][0-9]{0,2}(?<group>[,.'’ \u00A0\u202F])[0-9]{3}(\k<group>[0-9]{3})*\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Grouped();

    private double Plain(int column, ReadOnlySpan<char> text) =>
        _reader.Read(text, rows.Line, column + 1) is { IsNull: false } cell ? cell.Number : double.NaN;

    private double ByMark(int column, ReadOnlySpan<char> text, char mark)
    {
        var whole = text.IndexOf(mark) is >= 0 and var point ? text[..point] : text;
        var hasGroups = whole.ContainsAny(",.'’ \u00A0\u202F");
        if (hasGroups && !Grouped().IsMatch(whole))
        {
            var remark = new Remark(DiagnosticCode.BadNumber, $"is not a number with a decimal {(mark == ',' ? "comma" : "point")}, as the layout has it.");
            context.Log.Add(remark, new Place(rows.Line, column + 1, "Value"), text);
            return double.NaN;
        }

        Span<char> plain = stackalloc char[Longest];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (!hasGroups || i == 0 || i >= whole.Length || char.IsAsciiDigit(text[i]))
            {
                plain[length++] = i == whole.Length ? '.' : text[i];
            }
        }

        return Plain(column, plain[..length]);
    }
}
