namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>Puts one file's rows into the store, within the session's transaction.</summary>
internal sealed class FileLoad(StoreSession session, FileRank file, RowChange change) : IDisposable
{
    private const int SubjectsNamed = 5;

    private readonly Dictionary<Table, TableWriter> _writers = [];
    private readonly SortedSet<DateTime> _days = [];
    private Digest _digest;
    private long _rows;

    /// <summary>Reads and writes at the same time, on two threads.</summary>
    public void Write(Action<IRowSink> read)
    {
        using var pipe = new RowPipe(sink =>
        {
            // On the reader's thread, which waits for the store's wherever a load is quick enough for this to matter.
            var digesting = new DigestingSink(sink, file.UtilityID);
            read(digesting);
            _digest = digesting.Digest;
        });
        while (pipe.Current?.Table is { } table)
        {
            if (!_writers.TryGetValue(table, out var writer))
            {
                _writers[table] = writer = session.WriterFor(table, file);
            }

            writer.Write(BatchesOf(table, pipe));
        }

        pipe.Complete();
    }

    /// <summary>Applies precedence, and keeps the counts of the files that lose rows to this one right.</summary>
    public LoadedRows Apply()
    {
        var (loaded, stored) = (new LoadedRows { Read = _rows }, 0L);
        session.ReserveAll(_writers.Keys, _rows);
        foreach (var (table, writer) in _writers)
        {
            var applied = writer.Apply();
            stored += applied.Distinct;
            if (!table.CountsIn(change.Transaction))
            {
                continue;
            }

            foreach (var (fileId, rows) in applied.Superseded.Where(pair => pair.Key != file.FileID))
            {
                loaded.Displaced.Add(fileId);
                session.CountSuperseded(fileId, rows, table.StatedBy);
            }

            loaded = loaded with
            {
                Distinct = loaded.Distinct + applied.Distinct,
                Superseded = loaded.Superseded + applied.Superseded.GetValueOrDefault(file.FileID),
                Differing = loaded.Differing + applied.Differing,
                DifferingLine = loaded.Differing > 0 ? loaded.DifferingLine : applied.DifferingLine,
            };
        }

        // Only now, since the file may itself define what its rows wait for.
        foreach (var (table, writer) in _writers.Where(pair => pair.Key.DefinedBy is not null))
        {
            loaded = loaded with { Held = Held(table, writer) };
        }

        new FileDays(session).Add(file.FileID, _days);
        change.Days = _days;

        // Of the rows that a file has for one key only the last is stored, and only the store has seen which those are.
        var digest = stored == _digest.Rows
            ? _digest
            : new StoredRows(session, _writers.Keys, file.UtilityID).Tally([file.FileID], [.. Period.RunsOf(_days)])[file.FileID].Digest;
        return loaded with { Digest = digest };
    }

    public void Dispose()
    {
        foreach (var writer in _writers.Values)
        {
            writer.Dispose();
        }
    }

    private IEnumerable<RowBatch> BatchesOf(Table table, RowPipe pipe)
    {
        while (pipe.Current is { } batch && batch.Table == table)
        {
            session.Cancellation.ThrowIfCancellationRequested();
            Tally(batch);
            try
            {
                yield return batch;
            }
            finally
            {
                pipe.Advance();
            }
        }
    }

    private void Tally(RowBatch batch)
    {
        _rows += batch.Table.CountsIn(change.Transaction) ? batch.Count : 0;
        if (change.Watches(batch.Table))
        {
            for (var row = 0; row < batch.Count; row++)
            {
                change.Note(batch.Table, batch[row]);
            }
        }

        if (batch.Table.SeriesTime is { } column)
        {
            var (time, last) = (batch.Table.IndexOf(column), DateTime.MaxValue);
            for (var row = 0; row < batch.Count; row++)
            {
                if (batch[row][time].Time.Date is var day && day != last)
                {
                    _days.Add(last = day);
                }
            }
        }
    }

    private UndefinedSubjects? Held(Table table, TableWriter writer)
    {
        var subjects = session.Query<(string Name, long Rows)>(
            session.LayoutOf(table).Expand(EmbeddedFiles.Sql("Storage/Rows/HeldRows"), ("Touched", writer.TouchedSubjects)),
            new { file.FileID, From = _days.Min, Period.OfDays(_days.Min, _days.Max).To }
        );
        subjects.RemoveAll(subject => subject.Rows == 0);
        return subjects.Count == 0
            ? null
            : new UndefinedSubjects(
                table,
                subjects.Sum(s => s.Rows),
                subjects.Count,
                [.. subjects.Select(s => s.Name).Order(StringComparer.Ordinal).Take(SubjectsNamed)]
            );
    }
}

internal sealed record LoadedRows
{
    public long Read { get; init; }

    public long Distinct { get; init; }

    /// <summary>Of the rows as they are stored, in every table.</summary>
    public Digest Digest { get; init; }

    /// <summary>The file has had its verdict, and is only being read again.</summary>
    public bool IsReread { get; init; }

    /// <summary>The file's rows that went straight to history, because a file of higher precedence came first.</summary>
    public long Superseded { get; init; }

    public long Differing { get; init; }

    public int DifferingLine { get; init; }

    /// <summary>The other files that lost rows to this one.</summary>
    public HashSet<long> Displaced { get; } = [];

    public UndefinedSubjects? Held { get; init; }
}

/// <summary>A file's rows whose streams or devices are not defined yet, and the first few of those by name.</summary>
internal sealed record UndefinedSubjects(Table Table, long Rows, int Subjects, IReadOnlyList<string> Examples);
