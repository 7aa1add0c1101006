using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Storage.Ledger;
using Polly;
using Polly.CircuitBreaker;

namespace Pnwsgd.Loader.Polling;

/// <summary>Polls one source, with a thread and connections of its own, so that its troubles delay no other.</summary>
internal sealed class SourcePoller
{
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LeastPatience = TimeSpan.FromMinutes(5);

    private readonly Installation _site;
    private readonly SourceSettings _source;
    private readonly SettleTracker _settling;
    private readonly Complaints _complaints = new();
    private readonly ResiliencePipeline _resilience;
    private string? _fault;

    public SourcePoller(Installation site, SourceSettings source, Action<LedgerEntry>? settled = null)
    {
        (_site, _source) = (site, source);
        Activity = new SourceActivity(source.Name, site.Clock);
        Activity.FileSettled += (file, _) => settled?.Invoke(file);
        _settling = new SettleTracker(site.Settings.SettleTime, site.Clock);
        _resilience = new ResiliencePipelineBuilder { TimeProvider = site.Clock }
            .AddCircuitBreaker(Breaker())
            .AddTransientRetry(site, source.Name)
            .Build();
    }

    public SourceActivity Activity { get; }

    /// <summary>Polls until it is cancelled.</summary>
    public void Watch(CancellationToken stop)
    {
        while (true)
        {
            Wait(Poll(stop).Unsettled.Values, stop);
        }
    }

    /// <summary>Takes what is in the inbox now, waiting for it to hold still. False if the poll or a file failed.</summary>
    public bool Drain(CancellationToken stop)
    {
        var started = _site.Clock.GetTimestamp();
        var patience = TimeSpan.FromTicks(Math.Max(LeastPatience.Ticks, 10 * _site.Settings.SettleTime.Ticks));
        var result = Poll(stop);
        var awaited = result.Unsettled.Keys.ToHashSet();
        while (result.Unsettled.Where(file => awaited.Contains(file.Key)).Select(file => file.Value).ToList() is [_, ..] waits)
        {
            if (_site.Clock.GetElapsedTime(started) > patience)
            {
                _site.Log.StillChanging(_source.Name, Wording.Count(waits.Count, "file"));
                break;
            }

            Wait(waits, stop);
            result = Poll(stop);
        }

        if (result.IsClaimedElsewhere)
        {
            _site.Log.ClaimedElsewhere(_source.Name);
        }

        return result.Fault is null;
    }

    /// <summary>Throws nothing but cancellation.</summary>
    public PollResult Poll(CancellationToken stop)
    {
        var result = TryPoll(stop);
        Activity.PollEnded(result);
        return result;
    }

    private PollResult TryPoll(CancellationToken stop)
    {
        try
        {
            var result = _resilience.Execute(Pass, stop);
            if (_fault is not null && !result.IsClaimedElsewhere)
            {
                _fault = null;
                _site.Log.SourceRecovered(_source.Name);
            }

            return result;
        }
        catch (BrokenCircuitException)
        {
            return new PollResult { Fault = _fault };
        }
        catch (Exception e) when (!stop.IsCancellationRequested)
        {
            if (_fault != e.Message)
            {
                _fault = e.Message;
                _site.Log.SourceFailed(Faults.IsOutage(e) ? null : e, _source.Name, e.Message);
            }

            return new PollResult { Fault = _fault };
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            throw new OperationCanceledException("The poll was stopped.", e, stop);
        }
    }

    private PollResult Pass(CancellationToken stop)
    {
        Activity.PollStarted();
        using var session = _site.OpenStore(stop);
        if (!session.TryClaim($"source {_source.Name.ToUpperInvariant()}"))
        {
            return new PollResult { IsClaimedElsewhere = true };
        }

        var polls = new PollLedger(session);
        try
        {
            _site.Spool.Sweep();
            _complaints.NextPoll();
            using var inbox = Inbox.Open(_source, stop);
            var result = new InboxPass(_site, _source, session, inbox, _complaints, Activity).Run(_settling);
            polls.Record(_source.Name, _site.Clock.Now(), Redacted(result.Fault));
            return result;
        }
        catch (Exception e) when (e is InboxException or IOException or UnauthorizedAccessException)
        {
            try
            {
                polls.Record(_source.Name, null, Redacted(e.Message));
            }
            catch (System.Data.Common.DbException)
            {
                // A full disk stops this too. The first fault is the one to report.
            }

            throw;
        }
    }

    private string? Redacted(string? fault) => fault is null ? null : LineFormatter.Redact(fault, _site.Settings.Secrets);

    /// <summary>Until the next poll is due, or sooner if a file will have settled.</summary>
    private void Wait(IEnumerable<TimeSpan> unsettled, CancellationToken stop)
    {
        var wait = unsettled.Select(remaining => remaining + ShortestWait).Append(_site.Settings.PollInterval).Min();
        Task.Delay(wait, _site.Clock, stop).GetAwaiter().GetResult();
    }

    /// <summary>After three failed polls the source rests for two intervals, and then twice as long each time, up to 32.</summary>
    private CircuitBreakerStrategyOptions Breaker()
    {
        TimeSpan Intervals(double count) =>
            TimeSpan.FromSeconds(Math.Clamp(_site.Settings.PollInterval.TotalSeconds * count, 1, TimeSpan.SecondsPerHour));

        return new CircuitBreakerStrategyOptions
        {
            FailureRatio = 1,
            MinimumThroughput = 3,
            SamplingDuration = Intervals(4) + (16 * TimeSpan.FromSeconds(Math.Min(_source.Sftp?.Timeout.TotalSeconds ?? 1, 600))),
            BreakDurationGenerator = state => ValueTask.FromResult(Intervals(2 << Math.Min(state.HalfOpenAttempts, 4))),
            OnOpened = opened =>
            {
                _site.Log.SourcePaused(_source.Name, opened.BreakDuration.TotalSeconds);
                return ValueTask.CompletedTask;
            },
        };
    }
}
