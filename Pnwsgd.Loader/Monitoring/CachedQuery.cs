using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Worker;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>
/// A question to the database that is asked on demand, never twice at once, and not again until it has rested ten times
/// as long as it took. So no rate of requests can load the database, and no state of the database can hold up a request.
/// </summary>
internal sealed class CachedQuery<T>(
    IStore store,
    TimeProvider clock,
    ILogger log,
    string subject,
    Func<StoreSession, T> query,
    CancellationToken stop
)
    where T : class
{
    private const int RestPerWork = 10;

    private static readonly TimeSpan ShortestRest = TimeSpan.FromSeconds(1);

    private readonly Lock _starting = new();
    private Task<(long Ended, TimeSpan Pause)>? _attempt;
    private Task _worthWaiting = Task.CompletedTask;
    private volatile string? _fault;
    private volatile T? _last;

    /// <summary>How long requests wait for an attempt, counted from its start.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>When an attempt is given up, so that a connection that has gone silent is replaced.</summary>
    public TimeSpan Deadline { get; init; } = TimeSpan.FromMinutes(30);

    public TimeSpan LongestRest { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>The last answer, however old. Null until there has been one.</summary>
    public T? Last => _last;

    /// <summary>Null if <see cref="Last"/> is up to date, and otherwise the reason.</summary>
    public async Task<string?> Refresh()
    {
        var (attempt, worthWaiting) = Start();
        await worthWaiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return attempt.IsCompleted
            ? _fault
            : _fault ?? FormattableString.Invariant($"It has not answered within {Patience.TotalSeconds} s.");
    }

    private (Task Attempt, Task WorthWaiting) Start()
    {
        lock (_starting)
        {
            var isRested = _attempt is { IsCompletedSuccessfully: true, Result: var (ended, rest) } && clock.GetElapsedTime(ended) >= rest;
            if (_attempt is null || isRested)
            {
                _attempt = OwnThread.Run(Attempt, stop);
                _worthWaiting = _attempt.WaitAsync(Patience, clock);
            }

            return (_attempt, _worthWaiting);
        }
    }

    private (long Ended, TimeSpan Pause) Attempt()
    {
        var started = clock.GetTimestamp();
        using var deadline = new CancellationTokenSource(Deadline, clock);
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stop, deadline.Token);
        try
        {
            using var session = store.Exists ? store.Open(cancellation.Token) : throw new IOException($"{store.Location} is missing.");
            (_last, _fault) = (query(session), null);
        }
        catch (Exception e)
        {
            var isLate = e is OperationCanceledException;
            var fault = isLate ? "It did not answer in time." : e.Message;
            if (fault != _fault && !stop.IsCancellationRequested)
            {
                log.MonitoringFailed(isLate ? null : FaultClassifier.BugIn(e), subject, fault);
            }

            _fault = fault;
        }

        var rest = Math.Clamp(RestPerWork * clock.GetElapsedTime(started).Ticks, ShortestRest.Ticks, LongestRest.Ticks);
        return (clock.GetTimestamp(), TimeSpan.FromTicks(rest));
    }
}
