using Pnwsgd.Core.Checks.Streams;

namespace Pnwsgd.Core.Checks.Listing;

/// <summary>The list after a run, held against the list before it. A finding that is found again keeps its id.</summary>
internal sealed class Revision
{
    private readonly Dictionary<(string Check, string? Utility, string? Subject, string Topic), List<ListedFinding>> _unmatched;
    private readonly Lazy<FaultIndex> _earlier;

    /// <param name="before">Those that were open or accepted.</param>
    /// <param name="found">Those that hold now, without ids.</param>
    /// <param name="lastId">The highest that was ever given.</param>
    /// <param name="now">The time of the run.</param>
    public Revision(IReadOnlyList<ListedFinding> before, IEnumerable<ListedFinding> found, long lastId, DateTime now)
    {
        _unmatched = before.GroupBy(KeyOf).ToDictionary(alike => alike.Key, alike => alike.OrderBy(finding => finding.From).ToList());
        _earlier = new(() => new FaultIndex(before));
        foreach (var finding in ListedFinding.WorstFirst(found))
        {
            var was = TakeMatch(finding);
            var listed = finding with { Id = was?.Id ?? ++lastId, Opened = was?.Opened ?? now };
            if (was is null || !IsSame(was, listed))
            {
                Changed.Add(listed);
                listed = listed.IsOpen ? listed with { News = NewsOf(listed, was) } : listed;
            }

            Standing.Add(listed);
        }

        var standing = new Lazy<FaultIndex>(() => new FaultIndex(Standing));
        Closed.AddRange(
            _unmatched.Values.SelectMany(findings => findings)
                .Select(finding => finding with
                {
                    Closed = now,
                    ContinuedAs = finding.Faults().SelectMany(standing.Value.KinOf).FirstOrDefault().In?.Id,
                })
        );
    }

    /// <summary>All that are open or accepted now.</summary>
    public List<ListedFinding> Standing { get; } = [];

    /// <summary>Those of them that are new, or are not as they were stored.</summary>
    public List<ListedFinding> Changed { get; } = [];

    public List<ListedFinding> Closed { get; } = [];

    /// <summary>A group keeps its id when it spreads from a feeder to the utility.</summary>
    private static (string, string?, string?, string) KeyOf(ListedFinding finding) =>
        (finding.Check, finding.Utility, finding.IsGroup ? null : finding.Subject, finding.Topic);

    private static bool IsSame(ListedFinding was, ListedFinding now) =>
        was with { Members = now.Members } == now && was.Members.SequenceEqual(now.Members);

    private ListedFinding? TakeMatch(ListedFinding finding)
    {
        var candidates = _unmatched.GetValueOrDefault(KeyOf(finding)) ?? [];
        var streams = new Lazy<HashSet<string>>(() => [.. finding.Members.Select(member => member.Subject)]);

        // A group that a rebuild has brought back knows its streams only from the next run on.
        var index = candidates.FindIndex(was =>
            was.Touches(finding.From, finding.To)
            && (was.Members.Count == 0 ? was.Subject == finding.Subject : was.Members.Any(member => streams.Value.Contains(member.Subject)))
        );
        var match = index < 0 ? null : candidates[index];
        if (match is not null)
        {
            candidates.RemoveAt(index);
        }

        return match;
    }

    /// <summary>Judged by its faults, so what was only grouped anew is no news. Nor is a stream that is still silent.</summary>
    private string? NewsOf(ListedFinding finding, ListedFinding? was)
    {
        var (isKnown, wasAccepted, hasGrown) = (was is not null, was?.Accepted is not null, false);
        foreach (var fault in finding.Faults())
        {
            var isWithin = false;
            foreach (var (earlier, listed) in _earlier.Value.KinOf(fault))
            {
                (isKnown, wasAccepted) = (true, wasAccepted || listed.Accepted is not null);
                var to = earlier.Check == SilentStream.Name ? Period.Always.To : earlier.To;
                isWithin |= Extent.IsWithin(fault, earlier.From, to, earlier.Amount);
            }

            hasGrown |= !isWithin;
        }

        return !isKnown ? News.New
            : wasAccepted ? News.Back
            : hasGrown ? News.Grown
            : null;
    }
}
