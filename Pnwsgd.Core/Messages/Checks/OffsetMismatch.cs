using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>Locations whose UTCOffset is not their zone's. Local time follows the zone, and is wrong if the zone is the mistake.</summary>
internal static class OffsetMismatch
{
    public const string Name = "offset-mismatch";

    /// <summary>One finding for each wrong pair, since a utility that makes this mistake often makes it everywhere.</summary>
    public static IEnumerable<Finding> Find(string utility, IEnumerable<StatedOffset> offsets) =>
        from stated in offsets
        let standard = stated.StandardSeconds / TimeSpan.FromHours(1).TotalSeconds
        where stated.UTCOffset != standard
        select new Finding
        {
            Check = Name,
            Utility = utility,
            Subject = stated.Example,
            Topic = FormattableString.Invariant($"{stated.TimeZone} {stated.UTCOffset}"),
            Amount = stated.Locations,
            Message = FormattableString.Invariant(
                $"The UTCOffset is {stated.UTCOffset}, but in winter {stated.TimeZone} has {standard}. Local times follow {stated.TimeZone}. "
            ) + $"This is so at {Wording.Count(stated.Locations, "location")}.",
        };
}

internal sealed record StatedOffset
{
    public required string TimeZone { get; init; }

    public double UTCOffset { get; init; }

    public long StandardSeconds { get; init; }

    public long Locations { get; init; }

    public required string Example { get; init; }
}
