namespace Pnwsgd.Core.Checks;

/// <summary>
/// The faults that stand, while a run revises those that it has looked at again. A run sees only part of the data, so
/// what it did not look at stands.
/// </summary>
internal sealed class FindingBook
{
    private readonly Dictionary<(string Check, string? Utility, string Subject), List<Finding>> _open = [];

    public FindingBook(IEnumerable<Finding> standing) => Add(standing);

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

    private static Finding FindingOf(string check, StreamFacts stream, Stretch stretch) =>
        new()
        {
            Check = check,
            Utility = stream.Utility,
            Subject = stream.Id,
            From = stretch.From,
            To = stretch.To,
            Message = stretch.Message,
            Amount = stretch.Amount,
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
