using System.Buffers;
using ParquetSharp;
using Column = ParquetSharp.Column;
using Encoding = System.Text.Encoding;

namespace Pnwsgd.Loader.Export;

/// <summary>Gathers some rows of one column as Parquet stores them: a level that tells NULL, and the values without the NULLs.</summary>
internal abstract class ParquetColumn(Column schema)
{
    public const int MostRows = 4096;

    private readonly short[] _levels = new short[MostRows];
    private int _rows;
    private int _values;

    public Column Schema => schema;

    public static ParquetColumn Of(ViewColumn column) =>
        column.Type switch
        {
            ColumnType.Time => new Scalars<long>(
                new Column<DateTime?>(column.Name, LogicalType.Timestamp(!ViewColumn.IsLocalTime(column.Name), TimeUnit.Micros)),
                cell => (cell.Time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond
            ),
            ColumnType.Number => new Scalars<double>(new Column<double?>(column.Name), cell => cell.Number),
            ColumnType.Integer => new Scalars<long>(new Column<long?>(column.Name), cell => cell.Integer),
            ColumnType.Flag => new Scalars<bool>(new Column<bool?>(column.Name), cell => cell.Flag),
            _ => new Texts(new Column<string>(column.Name)),
        };

    /// <summary>Gives the bytes that it takes before compression.</summary>
    public int Add(in Cell cell)
    {
        _levels[_rows++] = (short)(cell.IsNull ? 0 : 1);
        return cell.IsNull ? 0 : Keep(_values++, cell);
    }

    public void MoveTo(ColumnWriter writer)
    {
        Write(writer, _levels.AsSpan(0, _rows), _values);
        (_rows, _values) = (0, 0);
    }

    protected abstract int Keep(int index, in Cell cell);

    protected abstract void Write(ColumnWriter writer, ReadOnlySpan<short> levels, int values);

    private sealed class Scalars<T>(Column schema, Func<Cell, T> valueOf) : ParquetColumn(schema)
        where T : unmanaged
    {
        private readonly T[] _scalars = new T[MostRows];

        protected override int Keep(int index, in Cell cell)
        {
            _scalars[index] = valueOf(cell);
            return sizeof(long);
        }

        // The library wants room for a value in every row, and reads only those that the levels call for.
        protected override void Write(ColumnWriter writer, ReadOnlySpan<short> levels, int values) =>
            ((ColumnWriter<T>)writer).WriteBatch(levels.Length, levels, null, _scalars);
    }

    private sealed class Texts(Column schema) : ParquetColumn(schema)
    {
        private readonly ArrayBufferWriter<byte> _bytes = new(MostRows);
        private readonly int[] _lengths = new int[MostRows];
        private readonly ByteArray[] _texts = new ByteArray[MostRows];

        protected override int Keep(int index, in Cell cell)
        {
            _lengths[index] = Encoding.UTF8.GetBytes(cell.Text, _bytes.GetSpan(Encoding.UTF8.GetMaxByteCount(cell.Text.Length)));
            _bytes.Advance(_lengths[index]);
            return _lengths[index];
        }

        protected override unsafe void Write(ColumnWriter writer, ReadOnlySpan<short> levels, int values)
        {
            // A last byte gives even a batch of empty texts an address.
            _bytes.Write("\0"u8);
            fixed (byte* first = _bytes.WrittenSpan)
            {
                for (int i = 0, offset = 0; i < values; offset += _lengths[i++])
                {
                    _texts[i] = new ByteArray((nint)(first + offset), _lengths[i]);
                }

                ((ColumnWriter<ByteArray>)writer).WriteBatch(levels.Length, levels, null, _texts);
            }

            _bytes.ResetWrittenCount();
        }
    }
}
