namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>The UTC days on which a file has rows of a time series. With them its rows are found by key, so no table needs an index on FileID.</summary>
internal sealed class FileDays(StoreSession session)
{
    public void Add(long fileId, IEnumerable<DateTime> days) =>
        session.Execute(
            "INSERT INTO pnwsgd_store.FileDays (FileID, Day) VALUES (@fileId, @day)",
            days.Except(Of([fileId])).Select(day => new { fileId, day }).ToList()
        );

    public List<DateTime> Of(IEnumerable<long> fileIds) =>
        [
            .. fileIds
                .Chunk(1000)
                .SelectMany(some =>
                    session.Query<DateTime>($"SELECT DISTINCT Day FROM pnwsgd_store.FileDays WHERE FileID IN ({string.Join(',', some)})")
                ),
        ];
}
