namespace Pnwsgd.Core.Messages.Periods;

/// <summary>One installation of a device.</summary>
internal sealed record DevicePeriod : Stated
{
    public required string DeviceID { get; init; }

    public required string Device { get; init; }

    public string? Model { get; init; }

    public string? Manufacturer { get; init; }

    public string? HardwareVersion { get; init; }

    public string? SoftwareVersion { get; init; }

    public DateTime? OutServiceDateTime { get; init; }

    public required string ServiceLocationID { get; init; }

    public string? CustomerID { get; init; }

    public bool OutServiceIsDefault { get; init; }

    /// <summary>The streams that its record lists.</summary>
    public IReadOnlyCollection<string> Streams { get; init; } = [];

    public int StreamCount { get; init; }

    /// <summary>An end that is only the default is no end.</summary>
    private DateTime? ReportedEnd => OutServiceIsDefault ? null : OutServiceDateTime;

    /// <summary>A later start than before is a change, and any other a correction of all that it would overlap.</summary>
    /// <param name="versions">All those of one device, in any order, each starting at its InServiceDateTime.</param>
    /// <param name="retirements">The times of its "Retired" events.</param>
    public static List<DevicePeriod> PeriodsOf(IEnumerable<DevicePeriod> versions, IEnumerable<DateTime> retirements)
    {
        var periods = new List<DevicePeriod>();
        foreach (var version in Statements.Messages(versions).Select(file => file[0]))
        {
            var (start, end) = (version.StartDateTime, version.ReportedEnd);
            var same = periods.FindIndex(period => period.StartDateTime == start);
            if (start == Transaction.BlankDate && Statements.OpenAt(periods, end) is >= 0 and var open)
            {
                periods[open] = end is null || open == same
                    ? version with { StartDateTime = periods[open].StartDateTime }
                    : periods[open] with { OutServiceDateTime = end, OutServiceIsDefault = false, FileID = version.FileID };
            }
            else if (same >= 0 && same + 1 < periods.Count && end <= periods[same + 1].StartDateTime)
            {
                periods[same] = version;
            }
            else
            {
                periods.RemoveAll(period => period.StartDateTime >= start);
                periods.Add(version);
            }
        }

        // A retirement at the instant of a move belongs to the place that was left.
        DateTime? EndOf(DevicePeriod period, int index) =>
            retirements
                .Where(time => time > period.StartDateTime || (time == period.StartDateTime && index == 0))
                .Select(time => (DateTime?)time)
                .Append(period.ReportedEnd)
                .Min();

        return Statements.WithoutOverlap(
            [.. periods.Select((period, index) => period with { EndDateTime = EndOf(period, index), StreamCount = period.Streams.Count })]
        );
    }

    public override bool SaysTheSameAs(Stated other) =>
        other is DevicePeriod device
        && Streams.ToHashSet().SetEquals(device.Streams)
        && base.SaysTheSameAs(device with { Streams = Streams });
}
