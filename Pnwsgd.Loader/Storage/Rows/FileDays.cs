namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>The UTC days on which a file has rows of a time series. With them its rows are found by key, so no table needs an index on FileID.</summary>
internal sealed class FileDays(StoreSession session)
{
    /// <summary>The last microsecond of the day.</summary>
    public static DateTime EndOf(DateTime day) => day.AddTicks(TimeSpan.TicksPerDay - TimeSpan.TicksPerMicrosecond);

    public void Add(long fileId, IEnumerable<DateTime> days) =>
        session.Execute("INSERT INTO pnwsgd_store.FileDays (FileID, Day) VALUES (@fileId, @day)", days.Select(day => new { fileId, day }).ToList());

    /// <summary>Null for a file without a time series.</summary>
    public (DateTime From, DateTime To)? SpanOf(long fileId) =>
        session.Query<DateTime>("SELECT Day FROM pnwsgd_store.FileDays WHERE FileID = @fileId ORDER BY Day", new { fileId }) is [var first, ..] days
            ? (first, EndOf(days[^1]))
            : null;
}
