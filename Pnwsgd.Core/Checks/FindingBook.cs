namespace Pnwsgd.Core.Checks;

/// <summary>
/// The open findings, while a run revises those that it has looked at again. A run sees only part of the data, so
/// what it did not look at stands, and a finding that it finds again keeps its id.
/// </summary>
internal sealed class FindingBook
{
    private readonly IReadOnlyDictionary<long, Finding> _before;
    private readonly Dictionary<(string Check, string? Utility, string Subject), List<Finding>> _open = [];

    public FindingBook(IReadOnlyDictionary<long, Finding> open)
    {
        _before = open;
        Add(open.Values);
    }

    public IEnumerable<Finding> Open => _open.Values.SelectMany(findings => findings);

    /// <summary>What was found replaces the check's findings for which the scope holds.</summary>
    public void Replace(string check, Func<Finding, bool> scope, IEnumerable<Finding> found)
    {
        foreach (var (_, findings) in _open.Where(subject => subject.Key.Check == check))
        {
            findings.RemoveAll(finding => scope(finding));
        }

        Add(found);
    }

    /// <summary>Revises one check's findings on one stream, and joins those that touch.</summary>
    /// <param name="check">The check's name.</param>
    /// <param name="stream">Whose findings they are.</param>
    /// <param name="judged">The time for which the new findings are the whole truth.</param>
    /// <param name="seen">The time that was read. A finding that touches <paramref name="judged"/> and lies within this was seen whole.</param>
    /// <param name="found">What was found anywhere in <paramref name="seen"/>.</param>
    public void Revise(string check, StreamFacts stream, Period judged, Period seen, IEnumerable<Stretch> found)
    {
        var key = (check, stream.Utility, stream.Id);
        var pieces = found
            .Select(stretch => FindingOf(check, stream, stretch))
            .Where(finding => finding.Touches(judged.From, judged.To))
            .ToList();
        if (_open.Remove(key, out var earlier))
        {
            pieces.AddRange(earlier.SelectMany(finding => Unjudged(finding, judged, seen)));
        }

        if (pieces.Count > 0)
        {
            _open[key] = Joined(pieces);
        }
    }

    /// <summary>What was found replaces one check's findings on one stream that start within the days.</summary>
    public void ReplaceDays(string check, StreamFacts stream, Period days, IEnumerable<Stretch> found)
    {
        _open
            .GetValueOrDefault((check, stream.Utility, stream.Id))
            ?.RemoveAll(finding => finding.From >= days.From && finding.From <= days.To);
        Add(found.Select(stretch => FindingOf(check, stream, stretch)));
    }

    public void Clear(IEnumerable<string> checks, StreamFacts stream)
    {
        foreach (var check in checks)
        {
            _open.Remove((check, stream.Utility, stream.Id));
        }
    }

    public FindingChanges Changes()
    {
        var unmatched = _before
            .GroupBy(pair => (pair.Value.Check, pair.Value.Utility, pair.Value.Subject, pair.Value.Topic))
            .ToDictionary(group => group.Key, group => group.OrderBy(pair => pair.Value.From).ToList());
        var changes = new FindingChanges([], [], []);
        foreach (var finding in Open)
        {
            var candidates = unmatched.GetValueOrDefault((finding.Check, finding.Utility, finding.Subject, finding.Topic)) ?? [];
            if (candidates.FindIndex(pair => pair.Value.Touches(finding.From, finding.To)) is var index and >= 0)
            {
                if (candidates[index].Value != finding)
                {
                    changes.Changed[candidates[index].Key] = finding;
                }

                candidates.RemoveAt(index);
            }
            else
            {
                changes.Opened.Add(finding);
            }
        }

        changes.Closed.AddRange(unmatched.Values.SelectMany(pairs => pairs).Select(pair => pair.Key));
        return changes;
    }

    private static Finding FindingOf(string check, StreamFacts stream, Stretch stretch) =>
        new()
        {
            Check = check,
            Utility = stream.Utility,
            Subject = stream.Id,
            From = stretch.From,
            To = stretch.To,
            Message = stretch.Message,
        };

    private static IEnumerable<Finding> Unjudged(Finding finding, Period judged, Period seen)
    {
        if (!finding.Touches(judged.From, judged.To))
        {
            yield return finding;
            yield break;
        }

        if (finding.From <= seen.From && finding.From < judged.From)
        {
            yield return finding with { To = judged.From };
        }

        if (finding.To >= seen.To && finding.To > judged.To)
        {
            yield return finding with { From = judged.To };
        }
    }

    private static List<Finding> Joined(List<Finding> pieces)
    {
        var joined = new List<Finding>();
        foreach (var piece in pieces.OrderBy(piece => piece.From))
        {
            if (joined is [.., var last] && last.To >= piece.From)
            {
                joined[^1] = last.To >= piece.To ? last : last with { To = piece.To };
            }
            else
            {
                joined.Add(piece);
            }
        }

        return joined;
    }

    private void Add(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings)
        {
            var key = (finding.Check, finding.Utility, finding.Subject);
            (_open.GetValueOrDefault(key) ?? (_open[key] = [])).Add(finding);
        }
    }
}

/// <summary>What a run changes, with the ids of the findings that were open before it.</summary>
internal sealed record FindingChanges(List<Finding> Opened, Dictionary<long, Finding> Changed, List<long> Closed);
