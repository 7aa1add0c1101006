using Pnwsgd.Loader.Storage;
using Polly;

namespace Pnwsgd.Loader.Intake;

/// <summary>A command's session, which is replaced after a transient fault so that the work can be done again.</summary>
internal sealed class RetryingSession(Installation site, string source, CancellationToken cancellation) : IDisposable
{
    private readonly ResiliencePipeline _retry = new ResiliencePipelineBuilder { TimeProvider = site.Clock }
        .AddTransientRetry(site, source)
        .Build();
    private StoreSession? _session;

    public T Run<T>(Func<StoreSession, T> work) =>
        _retry.Execute(
            _ =>
            {
                try
                {
                    return work(_session ??= site.OpenStore(cancellation));
                }
                catch
                {
                    Dispose();
                    throw;
                }
            },
            cancellation
        );

    public void Run(Action<StoreSession> work) =>
        Run(session =>
        {
            work(session);
            return true;
        });

    public void Dispose()
    {
        _session?.Dispose();
        _session = null;
    }
}
