using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>What a block's interval says. Some utilities' downloads have no other entry, and put their meter, unit and step there.</summary>
internal sealed record BlockHeading(DateTime? Start = null, string? ServicePoint = null, string? Unit = null, long? Seconds = null)
{
    public static readonly string[] Elements = ["interval", "servicePointId", "unitOfMeasure", "secondsPerInterval"];

    // An end may be written as the last second or minute that the block covers.
    private static readonly TimeSpan Slack = TimeSpan.FromMinutes(1);

    public DateTime? End { get; private init; }

    /// <summary>Rounded up to whole hours where it falls just short of them.</summary>
    public TimeSpan? Length =>
        (End - Start)?.Ticks is { } ticks && (TimeSpan.TicksPerHour - (ticks % TimeSpan.TicksPerHour)) is var lacking
            ? new TimeSpan(lacking <= Slack.Ticks ? ticks + lacking : ticks)
            : null;

    public static BlockHeading Read(XmlPart interval, PartValues values, bool withEnd)
    {
        var period = withEnd ? values.Side.Bounds(interval) : (Start: values.UnixTime(interval["start"]), End: null);
        return new(
            period.Start,
            values.Text(interval["servicePointId"]),
            values.Text(interval["unitOfMeasure"]),
            values.Side.Integer(interval["secondsPerInterval"], 1, uint.MaxValue)
        )
        {
            End = period.End > period.Start ? period.End : null,
        };
    }

    /// <summary>A block of no length says nothing of its readings' times.</summary>
    public bool Excludes(in IntervalReading reading) => End is not null && (Start - reading.Start > Slack || reading.End - End > Slack);

    /// <summary>Null unless it says something of its own about what is measured.</summary>
    public ReadingType? ToType()
    {
        (string? Name, long Multiplier) unit = Unit?.ToUpperInvariant() switch
        {
            "WH" => ("Wh", 0),
            "KWH" => ("Wh", 3),
            "THERM" or "THERMS" => ("therm", 0),
            "CCF" => ("ft³", 2),
            _ => (null, 0),
        };
        return Seconds is null && unit.Name is null
            ? null
            : new ReadingType(field =>
                field.Column switch
                {
                    "Units" when unit.Name is not null => CodeList.Units.CodeOf(unit.Name),
                    "Multiplier" => unit.Multiplier,
                    "IntervalLength" => Seconds,
                    _ => null,
                }
            );
    }
}
