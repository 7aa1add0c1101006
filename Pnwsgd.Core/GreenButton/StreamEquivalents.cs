using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.GreenButton;

/// <summary>What PNWSGD's terms are in ESPI. docs/green-button.md has the same tables.</summary>
internal static class StreamEquivalents
{
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["Electrical (real) energy"] = "energy",
        ["Electrical (reactive) energy"] = "energy",
        ["Reactive energy"] = "energy",
        ["Apparent energy"] = "energy",
        ["Electrical (real) power"] = "power",
        ["Electrical (reactive) power"] = "power",
        ["Reactive power"] = "power",
        ["Apparent power"] = "power",
        ["Electrical voltage"] = "voltage",
        ["Electrical current"] = "current",
        ["Frequency"] = "frequency",
        ["Power factor"] = "power factor",
        ["Temperature"] = "temperature",
        ["Losses"] = "losses",
        ["Cost"] = "currency",
    };

    private static readonly Dictionary<string, (string? Accumulation, string? Qualifier)> Qualifiers = new()
    {
        ["Interval total (cumulative)"] = ("delta", "sum"),
        ["Interval (default interpretation)"] = ("delta", "normal"),
        ["Interval actual"] = ("delta", "normal"),
        ["Interval estimate"] = ("delta", "normal"),
        ["Interval average (nominal)"] = ("indicating", "average"),
        ["Interval maximum (peak)"] = ("indicating", "maximum"),
        ["Interval minimum"] = ("indicating", "minimum"),
        ["Instantaneous (sampled nominal)"] = ("instantaneous", "normal"),
        ["Quantity"] = (null, null),
        ["Not applicable"] = (null, null),
    };

    /// <summary>Null if ESPI has no such kind or qualifier.</summary>
    public static StreamKind? KindOf(string measurementType, string qualifier) =>
        Kinds.TryGetValue(measurementType, out var kind) && Qualifiers.TryGetValue(qualifier, out var how)
            ? new StreamKind(
                kind,
                how.Accumulation == "delta" && kind is not ("energy" or "losses" or "currency") ? "indicating" : how.Accumulation,
                how.Qualifier
            )
            : null;

    /// <summary>The type, and the power of ten from the stream's unit to the type's. Null if ESPI has no such unit, since converting °F would change the digits.</summary>
    public static (ReadingType Type, int PowerOfTen)? TypeOf(StreamKind kind, Unit unit, string duration)
    {
        var power = (int)Math.Round(Math.Log10(unit.Factor));
        (var name, power) = unit switch
        {
            { Name: "K" } => ("K", 0),
            { Name: "$" } => ("money", 0),
            { BaseUnit: "fractional" or "unitless" } when kind.Kind == "power factor" => ("power factor", power),
            { Offset: 0 } when unit.Factor == new DecimalNumber(1, power).ToDouble() => (unit.BaseUnit, power),
            _ => ("", 0),
        };
        var type = new ReadingType(field =>
            field.Column switch
            {
                "Accumulation" => Code(field, kind.Accumulation),
                "Commodity" when kind.Kind is not ("temperature" or "currency") => Code(field, "electricity"),
                "Currency" when name == "money" => Code(field, "USD"),
                "DataQualifier" => Code(field, kind.Qualifier),
                "DefaultQuality" => Code(field, "valid"),
                "Direction" when kind.Kind is "energy" or "power" => Code(field, kind.Direction ?? "net"),
                "IntervalLength"
                    when IsoDuration.Parse(duration) is { Months: 0, Fixed: var length }
                        && length.Ticks % TimeSpan.TicksPerSecond == 0
                        && length.TotalSeconds < uint.MaxValue => (long)length.TotalSeconds,
                "Kind" => Code(field, kind.Kind),
                "Units" when CodeList.Units.Lists(name) => Code(field, name),
                _ => null,
            }
        );
        return type.Units is null ? null : (type, power);
    }

    public static string QualityOf(string status) =>
        status switch
        {
            "Actual Reading" => "valid",
            "Calculated Reading" => "derived",
            "Estimated Reading" => "estimated",
            "Edited Reading" => "edited",
            "Missed Reading" => "doubtful",
            "Missed and Interpolated Reading" => "interpolated",
            "Missed and Edited Reading" => $"edited{IntervalBlocks.QualitySeparator}doubtful",
            _ => "other",
        };

    private static long? Code(TypeField field, string? name) => name is null ? null : field.Codes!.CodeOf(name);
}

/// <summary>What a stream's definition says, by the names in <see cref="CodeList"/>.</summary>
internal sealed record StreamKind(string Kind, string? Accumulation, string? Qualifier)
{
    /// <summary>Null if a value carries its own sign.</summary>
    public string? Direction { get; init; }
}
