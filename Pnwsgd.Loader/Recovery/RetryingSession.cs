using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Recovery;

/// <summary>A command's session, which is replaced after a passing fault so that the work can be done again.</summary>
internal sealed class RetryingSession(Bookkeeper books, Retries retries) : IDisposable
{
    private StoreSession? _session;

    public T Run<T>(string subject, Func<StoreSession, T> work, CancellationToken stop) =>
        retries.OfPassingFaults(subject).Execute(_ => Attempt(work, stop), stop);

    public void Dispose()
    {
        _session?.Dispose();
        _session = null;
    }

    private T Attempt<T>(Func<StoreSession, T> work, CancellationToken stop)
    {
        try
        {
            return work(_session ??= books.Open(stop));
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}
