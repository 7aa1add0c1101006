namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>A measured quantity. Its value is Multiplier * raw + Offset.</summary>
internal sealed record AnalogChannel(string Name, string Phase, string Circuit, string Unit, double Multiplier, double Offset)
{
    /// <summary>The lowest raw value, if the configuration gives one.</summary>
    public double? Lowest { get; init; }

    public double? Highest { get; init; }

    /// <summary>"primary" or "secondary": the side of the instrument transformer that the values are on. Null if it is not stated.</summary>
    public string? Side { get; init; }

    /// <summary>The instrument transformer's ratio, if it is stated.</summary>
    public (double Primary, double Secondary)? Ratio { get; init; }
}
