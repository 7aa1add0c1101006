using nietras.SeparatedValues;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core.Messages.Writers;

/// <summary>The specification's columns, in its order.</summary>
internal sealed class CsvMessageWriter(Stream output, string utility, IReadOnlyList<Field> fields) : MessageWriter(fields)
{
    private readonly SepWriter _rows = CsvOutput.Open(output, fields.Select(field => field.Name).Prepend("UtilityID"));

    public override void Dispose() => _rows.Dispose();

    protected override void WriteRow(ReadOnlySpan<Cell> cells, int line)
    {
        using var row = _rows.NewRow();
        row[0].Set(utility);
        for (var i = 0; i < cells.Length; i++)
        {
            var text = Format(Fields[i], cells[i]);
            row[i + 1].Set(Fields[i].IsFreeText ? SpreadsheetText.Guard(text) : text);
        }
    }

    protected override void WriteEnd() => _rows.Flush();
}
