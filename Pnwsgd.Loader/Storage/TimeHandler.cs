using System.Data;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Pnwsgd.Loader.Storage;

/// <summary>
/// Times travel as datetime2 to SQL Server, where Dapper's default would round them to three milliseconds, and as
/// microseconds since 0001-01-01 to SQLite. They come back as UTC.
/// </summary>
internal sealed class TimeHandler : SqlMapper.ITypeHandler
{
    public static void Register()
    {
        SqlMapper.RemoveTypeMap(typeof(DateTime));
        SqlMapper.RemoveTypeMap(typeof(DateTime?));
        SqlMapper.AddTypeHandler(typeof(DateTime), new TimeHandler());
    }

    public static long ToMicroseconds(DateTime time) => time.Ticks / TimeSpan.TicksPerMicrosecond;

    public static DateTime FromMicroseconds(long microseconds) => new(microseconds * TimeSpan.TicksPerMicrosecond, DateTimeKind.Utc);

    public void SetValue(IDbDataParameter parameter, object value)
    {
        parameter.DbType = parameter is SqliteParameter ? DbType.Int64 : DbType.DateTime2;
        parameter.Value = parameter is SqliteParameter && value is DateTime time ? ToMicroseconds(time) : value;
    }

    public object? Parse(Type destinationType, object value) =>
        value switch
        {
            DBNull => null,
            long microseconds => FromMicroseconds(microseconds),
            string iso => DateTime.Parse(iso, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind),
            _ => DateTime.SpecifyKind((DateTime)value, DateTimeKind.Utc),
        };
}
