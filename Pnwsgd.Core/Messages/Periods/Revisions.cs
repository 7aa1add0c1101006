namespace Pnwsgd.Core.Messages.Periods;

/// <summary>
/// The periods of a record that has no date of its own. It changes when its message was created, and its first version reaches
/// back for ever. Filling a blank, and sending it again under the same name or creation time, correct the past instead.
/// </summary>
internal static class Revisions
{
    /// <param name="versions">All those of one subject, in any order.</param>
    public static List<T> PeriodsOf<T>(IEnumerable<T> versions)
        where T : Revisable<T>
    {
        if (versions.TryGetNonEnumeratedCount(out var count) && count == 1)
        {
            return [versions.First() with { StartDateTime = Period.Always.From }];
        }

        var periods = new List<T>();
        foreach (var version in Corrected(Statements.Messages(versions).Select(file => file[0])))
        {
            var later = version;
            for (var i = periods.Count - 1; i >= 0 && periods[i].FilledFrom(later) is var filled && filled != periods[i]; i--)
            {
                later = periods[i] = filled with { FileID = version.FileID, Created = version.Created };
            }

            periods.Add(periods.Count == 0 ? version with { StartDateTime = Period.Always.From } : version);
        }

        bool IsChange(T period, int i) => i == 0 || !period.SaysTheSameAs(periods[i - 1] with { StartDateTime = period.StartDateTime });

        return Statements.WithoutOverlap([.. periods.Where(IsChange)]);
    }

    /// <summary>What was last sent under each name starts when that name was first created. At one start the last counts.</summary>
    private static IEnumerable<T> Corrected<T>(IEnumerable<T> versions)
        where T : Stated =>
        versions
            .GroupBy(version => version.NameKey, (_, named) => named.Last() with { StartDateTime = named.First().Created })
            .GroupBy(version => version.StartDateTime, (_, tied) => tied.MaxBy(version => (version.Created, version.FileID))!);
}

internal abstract record Revisable<T> : Stated
{
    /// <summary>This version, with the values of a later one where it is blank.</summary>
    public abstract T FilledFrom(T later);
}

internal sealed record LocationPeriod : Revisable<LocationPeriod>
{
    public required string ServiceLocationID { get; init; }

    public string? ServiceLocationDescription { get; init; }

    public string? TimeZone { get; init; }

    public bool? DSTEnabled { get; init; }

    public double? UTCOffset { get; init; }

    public string? SubstationID { get; init; }

    public string? FeederID { get; init; }

    public string? PhaseCode { get; init; }

    /// <summary>The flag and the offset describe a zone, so they say nothing of a time when the zone was another.</summary>
    public override LocationPeriod FilledFrom(LocationPeriod later)
    {
        var clock = (TimeZone ?? later.TimeZone) == later.TimeZone ? later : this;
        return this with
        {
            ServiceLocationDescription = ServiceLocationDescription ?? later.ServiceLocationDescription,
            TimeZone = TimeZone ?? later.TimeZone,
            DSTEnabled = DSTEnabled ?? clock.DSTEnabled,
            UTCOffset = UTCOffset ?? clock.UTCOffset,
            SubstationID = SubstationID ?? later.SubstationID,
            FeederID = FeederID ?? later.FeederID,
            PhaseCode = PhaseCode ?? later.PhaseCode,
        };
    }
}

/// <summary>Where a stream's own record attaches it. Its type, qualifier and description have no periods: the latest are true of all time.</summary>
internal sealed record Attachment : Revisable<Attachment>
{
    public required string DataStreamID { get; init; }

    public string? DeviceID { get; init; }

    public string? ServiceLocationID { get; init; }

    public override Attachment FilledFrom(Attachment later) =>
        this with { DeviceID = DeviceID ?? later.DeviceID, ServiceLocationID = ServiceLocationID ?? later.ServiceLocationID };
}
