using System.CommandLine;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Commands;

/// <summary>Picks findings by utility, check and day. An unknown name is refused, so that a slip does not look like good news.</summary>
internal sealed class FindingFilter(Invocation call, CheckGuides guides, SourceList sources)
{
    private readonly string? _utility = call.Value<string>("--utility");
    private readonly string? _check = call.Value<string>("--check");
    private readonly Period? _days = DayOptions.OneOrMore(call);

    public bool IsGiven => _utility is not null || _check is not null || _days is not null;

    public static Symbol[] Options() =>
        [
            new Option<string>("--utility") { Description = "Only this utility's.", HelpName = "ID" },
            new Option<string>("--check") { Description = "Only this check's, such as gap.", HelpName = "NAME" },
            new Option<string>("--day") { Description = "Only those with time on this UTC day, such as 2013-07-01.", HelpName = "DATE" },
            .. DayOptions.Both(),
        ];

    public IEnumerable<ListedFinding> Apply(StoreSession session, IEnumerable<ListedFinding> findings)
    {
        Require("--check", _check, () => guides.Keys.Concat(session.Query<string>("SELECT DISTINCT CheckName FROM pnwsgd_store.Findings")));
        Require("--utility", _utility, () =>
            session
                .Query<string?>("SELECT UtilityID FROM pnwsgd_store.Ledger UNION SELECT UtilityID FROM pnwsgd_store.Findings")
                .OfType<string>()
                .Concat(sources.SelectMany(source => source.Utilities ?? []))
        );
        return findings.Where(finding =>
            Matches(_utility, finding.Utility) && Matches(_check, finding.Check) && (_days is not { } days || finding.IsOn(days))
        );
    }

    private static bool Matches(string? wanted, string? name) => wanted?.Equals(name, StringComparison.OrdinalIgnoreCase) ?? true;

    private static void Require(string option, string? wanted, Func<IEnumerable<string>> known)
    {
        var names = wanted is null ? null : known().Distinct().Order(StringComparer.Ordinal).ToList();
        if (names?.Exists(name => Matches(wanted, name)) == false)
        {
            var choices = names.Count == 0 ? "none is known yet" : $"must be {Wording.List(names, "or")}";
            throw new UsageException($"{option} is {Wording.Quote(wanted)}, but {choices}.");
        }
    }
}
