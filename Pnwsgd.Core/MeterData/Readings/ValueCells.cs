using System.Xml.Schema;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>
/// Reads an export's values. Only a bad value can make a bad row: any other fault leaves in doubt whose reading it is, or when.
/// </summary>
/// <param name="rows">The file.</param>
/// <param name="text">Its text.</param>
/// <param name="context">The reading.</param>
/// <param name="hasRegionalForms">The file's numbers must show its decimal mark. Otherwise they come here with a point.</param>
internal sealed class ValueCells(CsvInput rows, DecodedText text, ReadContext context, bool hasRegionalForms = true)
{
    private readonly FieldReader _numbers = new(
        new Field("Value", XmlTypeCode.Float),
        hasRegionalForms ? context : context with { Conventions = new Conventions(null, null) },
        isXml: false
    );
    private (Place Place, string Text, bool IsBad)? _last;

    /// <summary>NaN for a blank, and for what has been reported as no number.</summary>
    public double Number(int column, ReadOnlySpan<char> plain) =>
        _numbers.Read(plain, rows.Line, column + 1) is { IsNull: false } cell ? cell.Number : double.NaN;

    /// <param name="column">From 0.</param>
    /// <param name="plain">The cell's number, or nothing for a blank.</param>
    /// <param name="fault">What is wrong with the cell, if the caller knows that it is no number.</param>
    public MeterValue Read(int column, ReadOnlySpan<char> plain, Remark? fault = null)
    {
        context.BadRows.Begin();
        if (fault is not null)
        {
            context.Log.Add(fault, new Place(rows.Line, column + 1, "Value"), rows[column]);
        }

        var value = new MeterValue(plain.IsEmpty ? double.NaN : Number(column, plain), rows.Line);
        if (context.BadRows.EndSound() is [_, ..] errors)
        {
            value = value with { Value = double.NaN, Fault = new BadValue(rows[column].ToString(), errors.ToArray()) };
        }

        if (column == rows.Count - 1 && text.EndsMidLine && !rows.IsQuoted(column))
        {
            _last = (new Place(rows.Line, column + 1, "Value"), rows[column].ToString(), value.Fault is not null);
        }

        return value;
    }

    /// <summary>Call after the last row. A file that stops in a value may have been cut off in it.</summary>
    public void Finish()
    {
        if (_last is var (place, cell, isBad) && place.Line == rows.Line && text.EndsMidLine)
        {
            var cut = new Remark(DiagnosticCode.ShortRow, "ends the file, which so seems to be cut off. Upload it again.");
            context.Log.Add(isBad ? cut : CsvMessageReader.EndsInNumber, place, cell);
        }
    }
}
