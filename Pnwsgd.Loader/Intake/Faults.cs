using System.Data.Common;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Logging;
using Polly;
using Polly.Retry;

namespace Pnwsgd.Loader.Intake;

/// <summary>Sorts exceptions. A bad file is never one: it has diagnostics, so it is never retried.</summary>
internal static class Faults
{
    /// <summary>An inbox, the disk or the database failed. Any other exception is a bug.</summary>
    public static bool IsOutage(Exception fault) => fault is InboxException or DbException or IOException or UnauthorizedAccessException;

    /// <summary>Worth trying again within seconds.</summary>
    public static bool IsTransient(this Installation site, Exception fault) =>
        fault is InboxException { Fault: InboxFault.Connection } || (fault is DbException database && site.Store.IsTransient(database));

    /// <summary>Does the whole piece of work again, on new connections, which is safe because intake is idempotent.</summary>
    public static ResiliencePipelineBuilder AddTransientRetry(this ResiliencePipelineBuilder builder, Installation site, string source) =>
        builder.AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is { } fault && site.IsTransient(fault)),
                MaxRetryAttempts = 3,
                Delay = TimeSpan.FromMilliseconds(500),
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                OnRetry = retry =>
                {
                    site.Log.Retrying(source, retry.RetryDelay.TotalSeconds, retry.Outcome.Exception!.Message);
                    return ValueTask.CompletedTask;
                },
            }
        );
}
