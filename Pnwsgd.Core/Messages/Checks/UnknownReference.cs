using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>A location, device or stream that records name and none defines.</summary>
internal static class UnknownReference
{
    public const string Name = "unknown-reference";

    public static IEnumerable<Finding> Find(string utility, IEnumerable<DanglingReference> references) =>
        references.GroupBy(
            reference => (reference.Kind, reference.Missing),
            (target, referrers) =>
                new Finding
                {
                    Check = Name,
                    Utility = utility,
                    Subject = target.Missing,
                    Topic = target.Kind,
                    Amount = referrers.Count(),
                    Message =
                        $"The {target.Kind} is not defined, but {Wording.List([.. referrers.Select(r => $"{r.ReferrerKind} {Wording.Quote(r.Referrer)}").Order(StringComparer.Ordinal).Take(3)], "and")} "
                        + $"{(referrers.Count() == 1 ? "names" : "name")} it.",
                }
        );
}

internal sealed record DanglingReference
{
    public required string Kind { get; init; }

    public required string Missing { get; init; }

    public required string ReferrerKind { get; init; }

    public required string Referrer { get; init; }
}
