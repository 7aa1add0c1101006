using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Cmep;

/// <summary>A record's Units: perhaps a letter for the direction, the unit, and REG for a register.</summary>
internal static class CmepUnits
{
    /// <summary>Null if they are not known.</summary>
    /// <param name="names">Of the meter.</param>
    /// <param name="units">The record's.</param>
    /// <param name="pulseUnit">What the calculation constant turns pulses into, if anything.</param>
    /// <param name="schemas">Has the units.</param>
    public static ChannelFacts? FactsOf(List<string> names, string units, string? pulseUnit, SchemaCatalog schemas)
    {
        var isRegister = units.EndsWith("REG", StringComparison.Ordinal);
        var (direction, name) = (isRegister ? units[..^3] : units) switch
        {
            ['G', 'K' or 'M' or 'W', ..] generated and not "GWH" => ("received", generated[1..]),
            ['N', 'K' or 'M' or 'W', ..] net => ("net", net[1..]),
            ['S', 'K' or 'M' or 'W', ..] sum => ("total", sum[1..]),
            "VOLTS" => ("", "V"),
            "$" => ("", "$"),
            "PULSE" => ("delivered", pulseUnit ?? "#"),
            "GAS" => ("delivered", "units"),
            "CCFC" => ("delivered", "CCF"),
            var plain => ("delivered", plain),
        };
        return MeterUnit.Named(name, schemas) is not { } unit
            ? null
            : new ChannelFacts(
                units is "CCFC" or "CCFCREG" ? [.. names, "corrected"]
                    : units is "PULSE" ? [.. names, "pulses"]
                    : names,
                unit
            )
            {
                Direction = direction,
                IsRegister = isRegister,
                UnitVaries = true,

                // The protocol's demand is the peak within the interval.
                Qualifier = unit.Base is "W" or "VA" or "VAR" ? "Interval maximum (peak)" : null,
            };
    }
}
