namespace Pnwsgd.Core.Checks.Listing;

/// <summary>Finds a fault in a list of findings. A group's members are in order already, so its size costs no memory here.</summary>
internal sealed class FaultIndex(IReadOnlyList<ListedFinding> findings)
{
    private readonly ILookup<(string, string?, string, string), ListedFinding> _findings = findings.ToLookup(finding =>
        ListedFinding.IdentityOf(finding) with { Subject = finding.IsGroup ? "" : finding.Subject }
    );

    /// <summary>The faults on the same subject whose times touch its own, each with the finding that lists it.</summary>
    public IEnumerable<(Finding Fault, ListedFinding In)> KinOf(Finding fault)
    {
        var identity = ListedFinding.IdentityOf(fault);
        foreach (var finding in _findings[identity].Concat(_findings[identity with { Subject = "" }]))
        {
            if (finding.Touches(fault.From, fault.To) && (finding.IsGroup ? Member(finding, fault.Subject) : finding) is { } kin)
            {
                yield return (kin, finding);
            }
        }
    }

    private static Finding? Member(ListedFinding group, string stream)
    {
        for (int low = 0, high = group.Members.Count - 1; low <= high;)
        {
            var middle = (low + high) / 2;
            var order = string.CompareOrdinal(group.Members[middle].Subject, stream);
            if (order == 0)
            {
                return group.Members[middle];
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return null;
    }
}
