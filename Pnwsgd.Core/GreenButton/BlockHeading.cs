using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>What a block's interval says. Some utilities' downloads have no other entry, and put their meter, unit and step there.</summary>
internal sealed record BlockHeading(DateTime? Start = null, string? ServicePoint = null, string? Unit = null, long? Seconds = null)
{
    public static readonly string[] Elements = ["interval", "servicePointId", "unitOfMeasure", "secondsPerInterval"];

    public static BlockHeading Read(XmlPart interval, PartValues values) =>
        new(
            values.UnixTime(interval["start"]),
            values.Text(interval["servicePointId"]),
            values.Text(interval["unitOfMeasure"]),
            values.Integer(interval["secondsPerInterval"], 1, uint.MaxValue)
        );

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
