using System.Text;
using ExcelDataReader;

namespace Pnwsgd.Core.Reading.Workbooks;

/// <summary>Sheets as CSV in UTF-8, a row at a time. Every row is as wide as its sheet. It owns the reader.</summary>
internal sealed class SheetText(
    IExcelDataReader reader,
    IReadOnlyList<Sheet> sheets,
    Dictionary<(int Sheet, int Row, int Column), string> errors,
    long fileBytes,
    Limits limits
) : Stream
{
    private readonly StringBuilder _row = new();
    private ReadOnlyMemory<byte> _pending = Encoding.UTF8.GetPreamble();
    private int _sheet;
    private long _total;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        if (_pending.IsEmpty)
        {
            Workbook.Guarded(Fill);
        }

        var count = Math.Min(buffer.Length, _pending.Length);
        _pending.Span[..count].CopyTo(buffer);
        _pending = _pending[count..];
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            reader.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Fill()
    {
        _row.Clear();
        while (_row.Length < 1 << 14 && NextRow())
        {
            var start = _row.Length;
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var text = CellText.Of(reader, column) ?? errors.GetValueOrDefault((_sheet, reader.Depth, column));
                _row.Append(column > 0 ? "," : "").Append(text);
                if (_row.Length - start > limits.RowLength)
                {
                    throw Limits.Exceeded($"A row is longer than {Wording.Number(limits.RowLength)} characters", nameof(Limits.RowLength));
                }
            }

            _row.Append('\n');
        }

        // One text can stand in any number of cells, and one cell far to the right makes every row wide.
        _pending = Encoding.UTF8.GetBytes(_row.ToString());
        limits.CheckSize(_total += _pending.Length, fileBytes);
    }

    private bool NextRow()
    {
        for (; !(sheets.Any(sheet => sheet.Index == _sheet) && reader.Read()); _sheet++)
        {
            if (_sheet >= sheets[^1].Index || !reader.NextResult())
            {
                return false;
            }
        }

        return true;
    }
}
