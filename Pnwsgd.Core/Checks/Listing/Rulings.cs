namespace Pnwsgd.Core.Checks.Listing;

/// <summary>All that operators have accepted and reopened. The last word on a fault counts.</summary>
internal sealed class Rulings
{
    // A chain for each fault, from the latest word back. There may be millions, so they are not objects.
    private readonly Dictionary<long, int> _latest = [];
    private readonly List<(int Extent, int Earlier)> _words = [];
    private readonly List<(Extent Extent, Acceptance? Acceptance)> _extents = [];

    /// <param name="rulings">In the order in which they were given.</param>
    public Rulings(IEnumerable<Ruling> rulings)
    {
        foreach (var (number, ruling) in rulings.Index())
        {
            var acceptance = ruling.Reason is { } reason ? new Acceptance(number, ruling.Time, reason) : null;
            foreach (var extent in ruling.Extents)
            {
                _extents.Add((extent with { Faults = [] }, acceptance));
                foreach (var fingerprint in extent.Fingerprints())
                {
                    _words.Add((_extents.Count - 1, _latest.GetValueOrDefault(fingerprint, -1)));
                    _latest[fingerprint] = _words.Count - 1;
                }
            }
        }
    }

    /// <summary>Null if the fault was never accepted, was reopened, or has grown since. An error is never accepted.</summary>
    public Acceptance? AcceptanceOf(Finding fault)
    {
        var last = _words.Count == 0 || fault.Severity == Severity.Error ? -1 : _latest.GetValueOrDefault(Extent.FingerprintOf(fault), -1);
        for (var word = last; word >= 0; word = _words[word].Earlier)
        {
            var (extent, acceptance) = _extents[_words[word].Extent];
            if (acceptance is null ? fault.Touches(extent.From, extent.To) : extent.Covers(fault))
            {
                return acceptance;
            }
        }

        return null;
    }

    /// <summary>A group is accepted while all of its streams are, and shows the latest reason.</summary>
    public ListedFinding Apply(ListedFinding finding)
    {
        Acceptance? latest = null;
        foreach (var fault in finding.Faults())
        {
            if (AcceptanceOf(fault) is not { } acceptance)
            {
                return finding;
            }

            latest = latest?.Number > acceptance.Number ? latest : acceptance;
        }

        return finding with { Accepted = latest?.Time, Reason = latest?.Reason };
    }
}

internal sealed record Acceptance(int Number, DateTime Time, string Reason);
