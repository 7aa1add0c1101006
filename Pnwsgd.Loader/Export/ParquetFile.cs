using ParquetSharp;
using ParquetSharp.IO;

namespace Pnwsgd.Loader.Export;

/// <summary>Writes rows as they come, with one row group in memory, already compressed. The same rows give the same bytes.</summary>
/// <remarks>
/// ParquetSharp brings a native library, but Parquet.Net 6.1 needs more time and writes larger files. It also gives a column of
/// microseconds its least and greatest value in milliseconds, so that an engine which filters by time skips rows that match.
/// </remarks>
internal static class ParquetFile
{
    private const int BatchBytes = 1 << 20;
    private const int GroupRows = 1 << 18;
    private const int GroupBytes = 32 << 20;

    /// <summary>Gives the number of rows. After a fault the output has no footer, so that no reader takes a part for the whole.</summary>
    public static long Write(
        Stream output,
        IReadOnlyList<ViewColumn> columns,
        IEnumerable<Cell[]> rows,
        params IEnumerable<(string Key, string Value)> notes
    )
    {
        using var sink = new ParquetSink(output);
        using var stream = new ManagedOutputStream(sink, leaveOpen: true);
        ParquetColumn[] batch = [.. columns.Select(ParquetColumn.Of)];
        try
        {
            var schema = Array.ConvertAll(batch, column => column.Schema);
            using var file = new ParquetFileWriter(stream, schema, Compression.Zstd, notes.ToDictionary());
            try
            {
                var count = WriteGroups(file, batch, rows, sink);
                file.Close();
                sink.ThrowIfFailed();
                return count;
            }
            finally
            {
                sink.Detach();
            }
        }
        finally
        {
            Array.ForEach(batch, column => column.Schema.LogicalTypeOverride?.Dispose());
        }
    }

    private static long WriteGroups(ParquetFileWriter file, ParquetColumn[] batch, IEnumerable<Cell[]> rows, ParquetSink sink)
    {
        using var row = rows.GetEnumerator();
        var (count, hasRow) = (0L, row.MoveNext());
        while (hasRow)
        {
            using var group = file.AppendBufferedRowGroup();
            for (int groupRows = 0, groupBytes = 0; hasRow && groupRows < GroupRows && groupBytes < GroupBytes;)
            {
                var (batchRows, batchBytes) = (0, 0);
                for (; hasRow && batchRows < ParquetColumn.MostRows && batchBytes < BatchBytes; batchRows++, hasRow = row.MoveNext())
                {
                    var cells = row.Current;
                    for (var i = 0; i < batch.Length; i++)
                    {
                        batchBytes += batch[i].Add(cells[i]);
                    }
                }

                for (var i = 0; i < batch.Length; i++)
                {
                    using var writer = group.Column(i);
                    batch[i].MoveTo(writer);
                }

                (count, groupRows, groupBytes) = (count + batchRows, groupRows + batchRows, groupBytes + batchBytes);
            }

            group.Close();
            sink.ThrowIfFailed();
        }

        return count;
    }
}
