using System.Collections;
using System.Data.Common;

namespace Pnwsgd.Loader.Storage.SqlServer;

/// <summary>Shows a sequence of rows to SqlBulkCopy, one at a time. A row is valid until the next is asked for.</summary>
internal sealed class StagedRows(IReadOnlyList<Column> columns, IEnumerable<Cell[]> rows) : DbDataReader
{
    private readonly IEnumerator<Cell[]> _rows = rows.GetEnumerator();
    private bool _isClosed;

    public override int FieldCount => columns.Count;

    public override int Depth => 0;

    public override bool HasRows => true;

    public override bool IsClosed => _isClosed;

    public override int RecordsAffected => -1;

    public override object this[int ordinal] => GetValue(ordinal);

    public override object this[string name] => GetValue(GetOrdinal(name));

    public override bool Read() => _rows.MoveNext();

    public override bool NextResult() => false;

    public override void Close()
    {
        _isClosed = true;
        _rows.Dispose();
    }

    public override string GetName(int ordinal) => columns[ordinal].Name;

    public override int GetOrdinal(string name) => columns.Index().First(column => column.Item.Name == name).Index;

    public override Type GetFieldType(int ordinal) =>
        columns[ordinal].Type switch
        {
            ColumnType.Time => typeof(DateTime),
            ColumnType.Number => typeof(double),
            ColumnType.Integer => typeof(long),
            ColumnType.Flag => typeof(bool),
            ColumnType.Bytes => typeof(byte[]),
            _ => typeof(string),
        };

    public override string GetDataTypeName(int ordinal) => GetFieldType(ordinal).Name;

    public override bool IsDBNull(int ordinal) => _rows.Current[ordinal].IsNull;

    public override object GetValue(int ordinal) =>
        IsDBNull(ordinal)
            ? DBNull.Value
            : columns[ordinal].Type switch
            {
                ColumnType.Time => GetDateTime(ordinal),
                ColumnType.Number => GetDouble(ordinal),
                ColumnType.Integer => GetInt64(ordinal),
                ColumnType.Flag => GetBoolean(ordinal),
                ColumnType.Bytes => _rows.Current[ordinal].Bytes,
                _ => GetString(ordinal),
            };

    public override int GetValues(object[] values)
    {
        var count = Math.Min(values.Length, FieldCount);
        for (var i = 0; i < count; i++)
        {
            values[i] = GetValue(i);
        }

        return count;
    }

    public override DateTime GetDateTime(int ordinal) => _rows.Current[ordinal].Time;

    public override double GetDouble(int ordinal) => _rows.Current[ordinal].Number;

    public override long GetInt64(int ordinal) => _rows.Current[ordinal].Integer;

    public override bool GetBoolean(int ordinal) => _rows.Current[ordinal].Flag;

    public override string GetString(int ordinal) => _rows.Current[ordinal].Text;

    public override Stream GetStream(int ordinal) => new MemoryStream(_rows.Current[ordinal].Bytes, writable: false);

    public override IEnumerator GetEnumerator() => new DbEnumerator(this);

    // No column is read in any of these ways.
    public override byte GetByte(int ordinal) => throw new InvalidCastException();

    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) =>
        throw new InvalidCastException();

    public override char GetChar(int ordinal) => throw new InvalidCastException();

    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length) =>
        throw new InvalidCastException();

    public override decimal GetDecimal(int ordinal) => throw new InvalidCastException();

    public override float GetFloat(int ordinal) => throw new InvalidCastException();

    public override Guid GetGuid(int ordinal) => throw new InvalidCastException();

    public override short GetInt16(int ordinal) => throw new InvalidCastException();

    public override int GetInt32(int ordinal) => throw new InvalidCastException();
}
