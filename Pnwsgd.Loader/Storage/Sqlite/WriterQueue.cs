using System.Threading.Channels;

namespace Pnwsgd.Loader.Storage.Sqlite;

/// <summary>
/// SQLite has one writer at a time and does not queue the others. This process's writers take turns here, in order of
/// asking, so a source with thousands of files holds up another for one file at most.
/// </summary>
internal sealed class WriterQueue
{
    private readonly Channel<bool> _turn = Channel.CreateBounded<bool>(1);

    public void Enter(CancellationToken cancellation) => _turn.Writer.WriteAsync(true, cancellation).AsTask().GetAwaiter().GetResult();

    public void Leave() => _turn.Reader.TryRead(out _);
}
