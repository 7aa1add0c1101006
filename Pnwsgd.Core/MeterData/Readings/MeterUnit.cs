using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>The unit of an export's readings, with what it implies of their stream.</summary>
/// <param name="Name">As it is stored.</param>
/// <param name="Base">The same for all units that convert into each other.</param>
/// <param name="Type">The stream's MeasurementType.</param>
/// <param name="IsAmount">A reading is a total over its interval, and not a rate or a level.</param>
internal sealed record MeterUnit(string Name, string Base, string Type, bool IsAmount)
{
    private const string Volume = "Volume";
    private const string Heat = "Thermal energy";

    // The demonstration's vocabulary has no gas, water or steam, which the same head-ends export.
    private static readonly (string Name, string Type, string[] Spellings)[] OtherCommodities =
    [
        ("therm", Heat, ["therms", "thm"]),
        ("BTU", Heat, []),
        ("MJ", Heat, []),
        ("GJ", Heat, []),
        ("ft³", Volume, ["ft3", "CF"]),
        ("CCF", Volume, ["HCF"]),
        ("MCF", Volume, []),
        ("m³", Volume, ["m3"]),
        ("L", Volume, ["litres", "liters"]),
        ("gal", Volume, ["gallon", "gallons"]),
        ("kgal", Volume, []),
        ("acre-ft", Volume, ["ACFT"]),
        ("lb", "Mass", ["LBS"]),
    ];

    private static readonly Dictionary<string, string> TypeOfQuantity = new()
    {
        ["real energy"] = "Electrical (real) energy",
        ["real power"] = "Electrical (real) power",
        ["reactive energy"] = "Electrical (reactive) energy",
        ["reactive power"] = "Electrical (reactive) power",
        ["apparent energy"] = "Apparent energy",
        ["apparent power"] = "Apparent power",
        ["voltage"] = "Electrical voltage",
        ["current"] = "Electrical current",
        ["frequency"] = "Frequency",
        ["temperature"] = "Temperature",
        ["angle"] = "Angle",
        ["time"] = "Time duration",
        ["ratio"] = "Percent",
        ["irradiance"] = "Irradiance",
        ["money"] = "Cost",
        ["speed"] = "Speed",
    };

    /// <summary>Null if it is no known unit.</summary>
    public static MeterUnit? Named(string text, SchemaCatalog schemas)
    {
        bool Is(string spelling) => spelling.Equals(text, StringComparison.OrdinalIgnoreCase);

        if (Array.Find(OtherCommodities, other => Is(other.Name) || Array.Exists(other.Spellings, Is)) is ({ } name, var type, _))
        {
            return new(name, name, type, IsAmount: true);
        }

        if (Is("pf"))
        {
            return new("unitless", "pf", "Power factor", IsAmount: false);
        }

        var units = schemas.VocabularyOf("Units");
        if ((units.Find(text) ?? (units.FindAlias(text) is { Replaces: true } alias ? alias.Term : null)) is not { } term)
        {
            return null;
        }

        var unit = schemas.Units.Find(term);
        var isAmount = unit is { Quantity: "count" or "time" } or { BaseUnit: "$" or "Wh" or "VARh" or "VAh" };
        return new(term, unit.BaseUnit, TypeOfQuantity.GetValueOrDefault(unit.Quantity ?? "", "Count"), isAmount);
    }

    public static Remark Unknown(string text, SchemaCatalog schemas)
    {
        var units = schemas.VocabularyOf("Units");
        var nearest = Spelling.Nearest(Wording.Shorten(text), units.Terms.Concat(OtherCommodities.Select(other => other.Name)));
        return new(
            DiagnosticCode.UnknownTerm,
            $"is not a known unit.{Spelling.DidYouMean(nearest)} A new one must first be added to {units.SchemaFile}."
        );
    }
}
