using nietras.SeparatedValues;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Core.Tables;

namespace Pnwsgd.Core.Writing;

/// <summary>UTF-8 without a mark, commas, line feeds, and the specification's columns in its order.</summary>
internal sealed class CsvMessageWriter : MessageWriter
{
    private readonly string _utility;
    private readonly SepWriter _rows;

    public CsvMessageWriter(Stream output, string utility, IReadOnlyList<Field> fields)
        : base(fields)
    {
        _utility = utility;
        _rows = new Sep(',').Writer(o => o with { Escape = true }).To(new StreamWriter(output, Encodings.Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" }, leaveOpen: false);
        _rows.Header.Add(["UtilityID", .. fields.Select(field => field.Name)]);
        _rows.Header.Write();
    }

    public override void Dispose() => _rows.Dispose();

    protected override void WriteRow(ReadOnlySpan<Cell> cells, int line)
    {
        using var row = _rows.NewRow();
        row[0].Set(_utility);
        for (var i = 0; i < cells.Length; i++)
        {
            var text = Format(Fields[i], cells[i]);
            row[i + 1].Set(Fields[i].IsFreeText ? SpreadsheetText.Guard(text) : text);
        }
    }

    protected override void WriteEnd() => _rows.Flush();
}
