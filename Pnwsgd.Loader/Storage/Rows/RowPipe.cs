using System.Collections.Concurrent;

namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>Runs a reader on another thread and hands its rows over in batches, through a bounded queue.</summary>
internal sealed class RowPipe : IRowSink, IDisposable
{
    private const int BatchesAhead = 64;

    private readonly BlockingCollection<RowBatch> _full = new(BatchesAhead);
    private readonly ConcurrentDictionary<Table, ConcurrentQueue<RowBatch>> _spare = [];
    private readonly Dictionary<Table, RowBatch> _filling = [];
    private readonly CancellationTokenSource _abandoned = new();
    private readonly Task _reading;
    private RowBatch? _last;
    private RowBatch? _taken;

    public RowPipe(Action<IRowSink> read) => _reading = Task.Factory.StartNew(() => Fill(read), TaskCreationOptions.LongRunning);

    /// <summary>The batch that the store is to work on. Null when there are no more, or the reader has failed.</summary>
    public RowBatch? Current => _taken ??= _full.TryTake(out var batch, Timeout.Infinite) ? batch : null;

    /// <summary>Gives the current batch back for reuse.</summary>
    public void Advance()
    {
        var done = _taken!;
        done.Clear();
        _spare[done.Table].Enqueue(done);
        _taken = null;
    }

    /// <summary>Throws what the reader threw, if anything.</summary>
    public void Complete() => _reading.GetAwaiter().GetResult();

    void IRowSink.Add(Table table, ReadOnlySpan<Cell> cells, int line)
    {
        if (_last?.Table != table && !_filling.TryGetValue(table, out _last))
        {
            _filling[table] = _last = _spare.GetOrAdd(table, _ => []).TryDequeue(out var spare) ? spare : new RowBatch(table);
        }

        _last!.Add(cells, line);
        if (_last.IsFull)
        {
            _filling.Remove(table);
            _full.Add(_last, _abandoned.Token);
            _last = null;
        }
    }

    /// <summary>Stops a reader that the store gave up on, and waits for it, so that its file can be closed.</summary>
    public void Dispose()
    {
        _abandoned.Cancel();
        Task.WaitAny(_reading);
        _abandoned.Dispose();
        _full.Dispose();
    }

    private void Fill(Action<IRowSink> read)
    {
        try
        {
            read(this);
            foreach (var batch in _filling.Values)
            {
                _full.Add(batch, _abandoned.Token);
            }
        }
        finally
        {
            _full.CompleteAdding();
        }
    }
}
