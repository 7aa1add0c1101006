using Pnwsgd.Loader.Logging;
using Polly;
using Polly.Retry;

namespace Pnwsgd.Loader.Faults;

/// <summary>When work is done again. That is safe, because intake and reconciliation are idempotent.</summary>
internal sealed class Retries(FaultClassifier faults, TimeProvider clock, ILogger<Retries> log)
{
    private static readonly TimeSpan FirstWait = TimeSpan.FromMilliseconds(500);

    /// <summary>Three more attempts after a passing fault, within seconds.</summary>
    public ResiliencePipeline OfPassingFaults(string subject) =>
        Pipeline(
            new() { MaxRetryAttempts = 3, Delay = FirstWait, BackoffType = DelayBackoffType.Exponential, UseJitter = true },
            fault => faults.KindOf(fault) == FaultKind.Passing,
            (fault, wait) => log.Retrying(subject, wait.TotalSeconds, fault.Message)
        );

    /// <summary>Starts the work again after each fault, until it returns or is stopped.</summary>
    public void KeepRunning(Action<CancellationToken> work, TimeSpan pause, Action<Exception> report, CancellationToken stop)
    {
        try
        {
            var always = new RetryStrategyOptions { MaxRetryAttempts = int.MaxValue, Delay = pause };
            Pipeline(always, _ => !stop.IsCancellationRequested, (fault, _) => report(fault)).Execute(work, stop);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // Work that is interrupted may end with any fault, and has been rolled back.
        }
    }

    private ResiliencePipeline Pipeline(RetryStrategyOptions options, Func<Exception, bool> isWorthIt, Action<Exception, TimeSpan> report)
    {
        options.ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is { } fault && isWorthIt(fault));
        options.OnRetry = retry =>
        {
            report(retry.Outcome.Exception!, retry.RetryDelay);
            return ValueTask.CompletedTask;
        };
        return new ResiliencePipelineBuilder { TimeProvider = clock }.AddRetry(options).Build();
    }
}
