using System.Buffers;
using System.Text.RegularExpressions;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading.Csv;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>Reads values by the layout's blanks and its decimal mark.</summary>
internal sealed partial class NumberCells(Layout layout, CsvInput rows, ValueCells values, bool isWorkbook)
{
    private const int Longest = 64;

    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(",.'’ \u00A0\u202F");

    public MeterValue Read(int column, ReadOnlySpan<char> text)
    {
        // A workbook's numbers are not written in any form.
        var isNumberCell = isWorkbook && !rows.IsQuoted(column);
        return layout.IsBlank(text) ? values.Read(column, [])
            : layout.DecimalMark is { } mark && !isNumberCell && text.Length <= Longest ? ByMark(column, text, mark)
            : values.Read(column, text);
    }

    [GeneratedRegex(@"\A[-+−]?[1-9][0-9]{0,2}(?<group>[,.'’ \u00A0\u202F])[0-9]{3}(\k<group>[0-9]{3})*\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Grouped();

    private MeterValue ByMark(int column, ReadOnlySpan<char> text, char mark)
    {
        var whole = text.IndexOf(mark) is >= 0 and var point ? text[..point] : text;
        var hasGroups = whole.ContainsAny(GroupMarks);
        if (hasGroups && !Grouped().IsMatch(whole))
        {
            var name = mark == ',' ? "comma" : "point";
            return values.Read(column, [], new(DiagnosticCode.BadNumber, $"is not a number with a decimal {name}, as the layout has it."));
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

        return values.Read(column, plain[..length]);
    }
}
