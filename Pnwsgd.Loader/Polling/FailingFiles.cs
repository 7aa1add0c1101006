using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Polly;
using Polly.CircuitBreaker;

namespace Pnwsgd.Loader.Polling;

/// <summary>Keeps a file's own fault from holding up the files behind it, and from costing work and a log line on every poll.</summary>
internal sealed class FailingFiles(FaultClassifier faults, Pauses pauses)
{
    private Dictionary<(InboxEntry Entry, bool IsGone), (ResiliencePipeline Breaker, string? Fault)> _files = [];

    /// <summary>A file that has changed or left the inbox starts afresh.</summary>
    public void KeepOnly(IEnumerable<(InboxEntry, bool)> listed) => _files = _files.IntersectBy(listed, file => file.Key).ToDictionary();

    public bool Has((InboxEntry, bool) entry) => _files.ContainsKey(entry);

    /// <summary>Gives the file's fault, if it has one now or is resting after one. Only a new fault is reported.</summary>
    public string? Try((InboxEntry, bool) entry, Action take, Action<Exception> report)
    {
        var (breaker, known) = _files.GetValueOrDefault(entry, (ResiliencePipeline.Empty, null));
        try
        {
            breaker.Execute(take);
            _files.Remove(entry);
            return null;
        }
        catch (BrokenCircuitException)
        {
            return known;
        }
        catch (Exception e) when (faults.KindOf(e) == FaultKind.File)
        {
            if (e.Message != known)
            {
                report(e);
            }

            breaker = known is null ? pauses.After(new() { MinimumThroughput = 2, SamplingDuration = TimeSpan.FromDays(1) }) : breaker;
            return (_files[entry] = (breaker, e.Message)).Fault;
        }
    }
}
