namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Reads the lines that describe channels. Their own numbers are ignored: the order of the lines is the order of the data.</summary>
internal static class ChannelLines
{
    public const int AnalogFieldsSince1999 = 13;

    public static AnalogChannel Analog(ConfigurationLine line)
    {
        if (line.Fields.Length < 7)
        {
            throw line.Refusal(
                line.Text,
                "is not an analog channel. Give number,name,phase,circuit,unit,a,b,skew,min,max, or correct the channel counts."
            );
        }

        // The P or S that ends the line shows how far commas in the name have pushed the other fields.
        var side = line.Fields[^1] switch
        {
            "P" or "p" => "primary",
            "S" or "s" => "secondary",
            _ => null,
        };
        var shift = side is null ? 0 : Math.Max(0, line.Fields.Length - AnalogFieldsSince1999);
        var name = string.Join(", ", line.Fields[1..(2 + shift)]);
        if (shift > 0)
        {
            line.Repair("comma", name, "is read as one channel name. Leave commas out of names.");
        }

        double Factor(int field, string what) =>
            line.Real(field + shift)
            ?? throw line.Refusal(line[field + shift], $"is not a number. Give the channel's {what}, with a point for decimals.");

        return new AnalogChannel(name, line[2 + shift], line[3 + shift], line[4 + shift], Factor(5, "multiplier"), Factor(6, "offset"))
        {
            Lowest = line.Real(8 + shift),
            Highest = line.Real(9 + shift),
            Ratio = (line.Real(10 + shift), line.Real(11 + shift)) is ( > 0 and var primary, > 0 and var secondary)
                ? (primary, secondary)
                : null,
            Side = side,
        };
    }

    public static DigitalChannel Digital(ConfigurationLine line) =>
        line.Text.Contains(',') && line.Fields.Length < 10
            ? new DigitalChannel(line[1])
            : throw line.Refusal(
                line.Text,
                "is not a digital channel. Give number,name,phase,circuit,state, or correct the channel counts."
            );
}
