namespace Pnwsgd.Loader.Polling;

/// <summary>Keeps a fault that lasts from being logged on every poll, and from costing work on every poll.</summary>
internal sealed class Complaints
{
    private const int LongestPause = 32;

    private readonly Dictionary<string, Complaint> _open = [];
    private long _poll;

    /// <summary>Starts a poll, and forgets the faults that have long stopped coming up.</summary>
    public void NextPoll()
    {
        _poll++;
        foreach (var subject in _open.Where(pair => _poll - pair.Value.Poll > 2 * LongestPause).Select(pair => pair.Key).ToList())
        {
            _open.Remove(subject);
        }
    }

    /// <summary>True if this is news.</summary>
    public bool Add(string subject, string fault)
    {
        var earlier = _open.GetValueOrDefault(subject);
        _open[subject] = new Complaint(fault, _poll, Math.Min(LongestPause, 2 * (earlier?.Pause ?? 0) + (earlier is null ? 1 : 0)));
        return earlier?.Fault != fault;
    }

    /// <summary>The fault, if it is too soon to try again. The pause doubles with each failure.</summary>
    public string? Resting(string subject) =>
        _open.GetValueOrDefault(subject) is { } complaint && _poll - complaint.Poll < complaint.Pause ? complaint.Fault : null;

    private sealed record Complaint(string Fault, long Poll, int Pause);
}
