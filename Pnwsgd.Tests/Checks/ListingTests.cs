using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Core.Diagnostics;

namespace Pnwsgd.Tests.Checks;

/// <summary>The utility has feeders F0 to F3, each with 30 hourly streams such as F2-17.</summary>
public sealed class ListingTests
{
    private static readonly DateTime Start = new(2012, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly string[] All = [.. Enumerable.Range(0, 120).Select(i => FormattableString.Invariant($"F{i / 30}-{i % 30}"))];

    private static IEnumerable<TestCaseData> Outages =>
        new (string Name, IEnumerable<Finding> Faults, string[] Expected)[]
        {
            ("the utility", Gaps(All), ["AV 120 0-24"]),
            ("all but a few", Gaps(All.Where((_, i) => i % 20 > 0)), ["AV 114 0-24"]),
            ("two feeders and a stray", Gaps(All[..61]), ["F0 30 0-24", "F1 30 0-24", "F2-0 1 0-24"]),
            ("ragged edges", All.Select((stream, i) => Gap(stream, i % 3, 24 + (i % 2))), ["AV 120 0-25"]),
            ("a longer gap of its own", [.. Gaps(All[1..]), Gap(All[0], 0, 72)], ["AV 119 0-24", "F0-0 1 0-72"]),
            ("two days apart", [.. Gaps(All), .. All.Select(stream => Gap(stream, 48, 72))], ["AV 120 0-24", "AV 120 48-72"]),
            ("many here and there", Gaps(All.Where((_, i) => i % 5 == 0)), ["AV 24 0-24"]),
            ("a few here and there", Gaps(["F0-1", "F1-1", "F1-2"]), ["F0-1 1 0-24", "F1-1 1 0-24", "F1-2 1 0-24"]),
        }.Select(outage => new TestCaseData(outage.Faults.ToList(), outage.Expected).SetArgDisplayNames(outage.Name));

    [TestCaseSource(nameof(Outages))]
    public void One_cause_is_one_finding_and_no_fault_is_lost(object given, string[] expected)
    {
        var faults = (List<Finding>)given;

        var listed = List(faults);

        Assert.That(
            listed.Select(f => $"{f.Subject} {f.Streams} {(f.From - Start)?.TotalHours}-{(f.To - Start)?.TotalHours}"),
            Is.EquivalentTo(expected)
        );
        Assert.That(listed.SelectMany(finding => finding.Faults()).ToHashSet().SetEquals(faults));
    }

    [Test]
    public void An_accepted_group_comes_back_under_its_id_when_it_spreads()
    {
        var ruling = Ruling.On(Gaps(All[..30]), Start, "Known");
        var before = new Revision([], List(Gaps(All[..30]), ruling), 6, Start).Standing;

        var after = new Revision(before, List(Gaps(All), ruling), 7, Start);

        Assert.That(before.Single().State, Is.EqualTo("accepted"));
        Assert.That(after.Standing.Select(f => (f.Id, f.Subject, f.State, f.News)), Is.EqualTo([(7L, "AV", "open", "back")]));
    }

    [Test]
    public void What_is_only_grouped_anew_is_neither_new_nor_mended()
    {
        var before = Gaps(All).Select((fault, i) => ListedFinding.Of(fault) with { Id = i + 1, Streams = 1 }).ToList();

        var after = new Revision(before, List(Gaps(All)), 120, Start);

        Assert.That(after.Standing.Single().News, Is.Null);
        Assert.That(after.Closed.Select(finding => finding.ContinuedAs), Has.Exactly(120).EqualTo(121));
    }

    [Test]
    public void An_acceptance_covers_what_is_no_larger_than_it_was()
    {
        var (silent, held) = (Gap("S", 0, 24) with { Check = "silent-stream" }, Gap("H", 0, 24) with { Check = "held-rows", Amount = 5 });
        var (endless, error) = (Gap("U", 0, 0) with { To = null }, Gap("E", 0, 1) with { Severity = Severity.Error });
        var rulings = new Rulings(
            [Ruling.On([silent, held, endless, error], Start, "Known"), Ruling.On([Gap("T", 0, 24)], Start, "Known", Start.AddDays(3))]
        );

        Finding[] covered = [Gap("S", 0, 24), Gap("S", 3, 5), held with { Amount = 4 }, endless, Gap("T", 0, 72)];
        Finding[] others =
        [
            silent with { To = Start.AddHours(25) },
            silent with { Utility = "FH" },
            held with { Amount = 6 },
            endless with { From = Start.AddDays(9) },
            error,
            Gap("T", 0, 73),
        ];
        Assert.That(covered.Select(rulings.AcceptanceOf), Has.None.Null);
        Assert.That(others.Select(rulings.AcceptanceOf), Has.All.Null);
    }

    [Test]
    public void A_fault_that_may_go_on_until_a_day_hides_no_later_fault_and_no_higher_spike()
    {
        var (held, spike) = (Gap("H", 0, 24) with { Check = "held-rows", Amount = 5 }, Gap("S", 0, 1) with { Check = "spike", Amount = 5 });
        var rulings = new Rulings([Ruling.On([Gap("S", 0, 24), held, spike], Start, "Known", Start.AddDays(9))]);

        Finding[] covered = [Gap("S", 12, 72), held with { To = Start.AddDays(2), Amount = 9 }, spike];
        Finding[] others = [Gap("S", 48, 50), spike with { Amount = 6 }, Gap("S", 1, 2) with { Check = "spike", Amount = 5 }];
        Assert.That(covered.Select(rulings.AcceptanceOf), Has.None.Null);
        Assert.That(others.Select(rulings.AcceptanceOf), Has.All.Null);
    }

    [Test]
    public void The_fingerprint_that_the_journal_holds_never_changes() =>
        Assert.That(Convert.ToHexStringLower(Ruling.On([Gap("S", 0, 1)], Start, "").Extents[0].Faults), Is.EqualTo("e1bfc44e13ad4f54"));

    private static Finding Gap(string stream, int from, int to) =>
        new() { Check = "gap", Utility = "AV", Subject = stream, From = Start.AddHours(from), To = Start.AddHours(to), Message = "" };

    private static IEnumerable<Finding> Gaps(IEnumerable<string> streams) => streams.Select(stream => Gap(stream, 0, 24));

    private static List<ListedFinding> List(IEnumerable<Finding> faults, params Ruling[] given)
    {
        var fleet = new Fleet(
            "AV",
            All.ToDictionary(stream => stream, _ => TimeSpan.FromHours(1)),
            () => All.ToLookup(stream => stream, stream => new Connection(new Feeder(stream[..2], null), DateTime.MinValue, null))
        );
        var rulings = new Rulings(given);
        return [.. new Causes(CommonGuides.All, [fleet], rulings).Group(faults).Select(rulings.Apply)];
    }
}
