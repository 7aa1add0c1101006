using Pnwsgd.Core.Checks.Files;

namespace Pnwsgd.Core.Checks.Listing;

/// <summary>Makes one finding of a fault that many streams share. The order in which they were found does not matter.</summary>
internal sealed class Causes(IEnumerable<CheckGuide> guides, IEnumerable<Fleet> fleets, Rulings rulings)
{
    /// <summary>So many streams are one finding wherever they are.</summary>
    private const int Many = 20;

    /// <summary>So many are one finding if they are most of a feeder or of the utility.</summary>
    private const int Fewest = 3;

    /// <summary>More feeders than this do not fail together by chance.</summary>
    private const int MostFeeders = 10;
    private const int MostNamed = 5;

    private static readonly TimeSpan MostLeeway = TimeSpan.FromHours(6);

    private readonly Dictionary<string, CheckGuide> _guides = guides.ToDictionary(guide => guide.Check);
    private readonly ILookup<string?, Fleet> _fleets = fleets.ToLookup(string? (fleet) => fleet.Utility);

    public IEnumerable<ListedFinding> Group(IEnumerable<Finding> faults)
    {
        foreach (var kind in faults.GroupBy(fault => (fault.Utility, fault.Check, IsOnStream: IsOnStream(fault))))
        {
            var listed = kind.Key.IsOnStream
                ? Clusters(_guides[kind.Key.Check], kind).SelectMany(cluster => Divide(_guides[kind.Key.Check], cluster))
                : kind.Select(Weighed);
            foreach (var finding in listed)
            {
                yield return finding;
            }
        }
    }

    /// <summary>Those that start and end within an eighth of their length of the commonest times, so clocks and zones may differ.</summary>
    private static List<List<Finding>> Simultaneous(IEnumerable<Finding> faults)
    {
        var clusters = new Dictionary<(DateTime From, DateTime To), List<Finding>>();
        var seeds = new SortedSet<(DateTime From, DateTime To)>();
        var spans = faults.GroupBy(fault => (From: fault.From ?? Period.Always.From, To: fault.To ?? Period.Always.To));
        foreach (var span in spans.OrderByDescending(span => span.Count()).ThenBy(span => span.Key))
        {
            var (from, to) = span.Key;
            var leeway = TimeSpan.FromTicks(Math.Clamp((to - from).Ticks / 8, 0, MostLeeway.Ticks));
            var starts = new Period(from, from).Widened(leeway);
            var cluster = seeds
                .GetViewBetween((starts.From, DateTime.MinValue), (starts.To, DateTime.MaxValue))
                .Where(seed => (seed.To - to).Duration() <= leeway)
                .Select(seed => clusters[seed])
                .MaxBy(members => members.Count);
            if (cluster is null)
            {
                seeds.Add(span.Key);
                clusters[span.Key] = cluster = [];
            }

            cluster.AddRange(span);
        }

        return [.. clusters.Values];
    }

    private static ListedFinding Single(Finding fault) => ListedFinding.Of(fault) with { Streams = 1 };

    private static ListedFinding Together(CheckGuide guide, IEnumerable<Finding> faults, Feeder feeder)
    {
        var members = faults.OrderBy(fault => fault.Subject, StringComparer.Ordinal).ThenBy(fault => fault.From).ToList();
        var place = feeder.Id is null ? "" : $" of feeder {Wording.Quote(feeder.Id)}";
        place += feeder is { Id: not null, Substation: { } substation } ? $" at substation {Wording.Quote(substation)}" : "";
        List<string> named = [.. members.Take(members.Count > MostNamed ? Fewest : MostNamed).Select(m => Wording.Quote(m.Subject))];
        named.AddRange(members.Count > MostNamed ? [$"{Wording.Number(members.Count - named.Count)} more"] : []);
        var times = members.TrueForAll(m => (m.From, m.To) == (members[0].From, members[0].To)) ? "" : " Their times differ.";
        return ListedFinding.Of(members[0]) with
        {
            Subject = feeder.Id ?? members[0].Utility!,
            From = members.Min(member => member.From),
            To = members.Exists(member => member.To is null) ? null : members.Max(member => member.To),
            Message = $"{Wording.Count(members.Count, "stream")}{place} {guide.OfMany}: {Wording.List(named, "and")}.{times}",
            Amount = null,
            Streams = members.Count,
            StreamHours = members.Sum(member => member.Hours()),
            Members = members.ConvertAll(member => member.Horizon is null ? member : member with { Horizon = null }),
        };
    }

    private bool IsOnStream(Finding fault) =>
        _guides.GetValueOrDefault(fault.Check) is { OfMany: not null } guide && fault.Topic == guide.StreamTopic;

    private ListedFinding Weighed(Finding fault)
    {
        var streams = fault.Check == SilentUtility.Name ? _fleets[fault.Utility].Sum(fleet => fleet.Size) : 1;
        return ListedFinding.Of(fault) with { StreamHours = fault.Hours() * Math.Max(1, streams) };
    }

    /// <summary>Where times say nothing, what was accepted is kept apart, so that it hides no stream that comes later.</summary>
    private IEnumerable<List<Finding>> Clusters(CheckGuide guide, IEnumerable<Finding> faults) =>
        guide.IsTimeless ? faults.GroupBy(rulings.AcceptanceOf, (_, members) => members.ToList()) : Simultaneous(faults);

    private IEnumerable<ListedFinding> Divide(CheckGuide guide, List<Finding> cluster)
    {
        if (cluster.Count < (guide.IsAbsence ? Fewest : Many))
        {
            return cluster.Select(Single);
        }

        // A stream that is in no fleet, having been retired since, goes with the most.
        var fleets = _fleets[cluster[0].Utility].ToList();
        var usual = fleets.MaxBy(fleet => cluster.Count(fault => fleet.Has(fault.Subject)));
        return cluster
            .GroupBy(fault => fleets.Find(fleet => fleet.Has(fault.Subject)) ?? usual)
            .SelectMany(part => ByFeeder(guide, [.. part], part.Key ?? new Fleet("", new Dictionary<string, TimeSpan>())));
    }

    private static IEnumerable<ListedFinding> ByFeeder(CheckGuide guide, List<Finding> cluster, Fleet fleet)
    {
        var hit = cluster.ToLookup(fault => fleet.FeederOf(fault.Subject, fault.From ?? Period.Always.To));
        var exposed = fleet.Exposed(TimeSpan.FromHours(cluster.Max(fault => fault.Hours())));
        bool IsMost(int count, int of) => guide.IsAbsence && count >= Fewest && count > of / 2.0;

        var total = exposed.Values.Sum();
        var whole = hit.Where(part => part.Key.Id is not null && IsMost(part.Count(), exposed.GetValueOrDefault(part.Key))).ToList();
        var isSomeSpared =
            exposed.Any(part => part.Key.Id is not null && part.Value >= Fewest && hit[part.Key].Count() <= part.Value / 2.0)
            || (hit.Count == 1 && whole.Count == 1 && exposed.Count > 1);
        if (whole.Count > MostFeeders || (IsMost(cluster.Count, total) && !isSomeSpared))
        {
            return [Together(guide, cluster, default)];
        }

        var others = hit.Except(whole).ToList();
        var rest = others.SelectMany(part => part).ToList();
        return whole
            .Select(part => Together(guide, part, part.Key))
            .Concat(
                rest.Count >= Many || IsMost(rest.Count, total)
                    ? [Together(guide, rest, others is [var only] ? only.Key : default)]
                    : rest.Select(Single)
            );
    }
}
