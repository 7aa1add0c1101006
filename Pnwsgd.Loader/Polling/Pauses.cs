using Polly;
using Polly.CircuitBreaker;

namespace Pnwsgd.Loader.Polling;

/// <summary>What keeps failing rests for two poll intervals, and then twice as long each time, up to 32.</summary>
internal sealed class Pauses(PollingSettings polling, TimeProvider clock)
{
    public TimeSpan Intervals(double count) =>
        TimeSpan.FromSeconds(Math.Clamp(polling.Interval.TotalSeconds * count, 1, TimeSpan.SecondsPerHour));

    /// <summary>Takes options that say how many failures in a row, within what time, start a pause.</summary>
    public ResiliencePipeline After(CircuitBreakerStrategyOptions failures)
    {
        failures.FailureRatio = 1;
        failures.BreakDurationGenerator = state => ValueTask.FromResult(Intervals(2 << Math.Min(state.HalfOpenAttempts, 4)));
        return new ResiliencePipelineBuilder { TimeProvider = clock }.AddCircuitBreaker(failures).Build();
    }
}
