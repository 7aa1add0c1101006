namespace Pnwsgd.Core.GreenButton.Counting;

/// <summary>What a reading type measures, without how well, how often and in what scale or currency it is written down.</summary>
internal sealed class Quantity
{
    // The rate is no part of it either, because a reading may state its own.
    private static readonly string[] Incidental =
    [
        "DefaultQuality", "Multiplier", "Currency", "IntervalLength", "TimeOfUse", "ConsumptionTier", "CriticalPeak",
    ];

    private static readonly string[] Columns = [.. ReadingType.Fields.Select(each => each.Column).Except(Incidental)];
    private static readonly string[] ElectricEnergy = ["Wh", "VARh", "VAh"];

    private readonly long?[] _stated;

    public Quantity(ReadingType type)
    {
        var qualifier = CodeList.Qualifiers.NameOf(type["DataQualifier"]);
        (IsRegister, AddsUp) = (type.IsRegister, type.AddsUp);

        // What says nothing new may be left out in one feed and stated in the next.
        bool IsImplied(string column) =>
            column switch
            {
                "Kind" => ElectricEnergy.Contains(type.Units) && CodeList.Kinds.NameOf(type[column]) == "energy",
                "Commodity" => ElectricEnergy.Contains(type.Units) && CodeList.Commodities.NameOf(type[column]) == "electricity",
                "DataQualifier" => qualifier == "normal",
                _ => false,
            };

        _stated = [.. Columns.Select(column => AddsUp && column is "TimeAttribute" or "MeasuringPeriod" ? null : type[column])];
        var telling = _stated.Select((code, i) => code is null || IsImplied(Columns[i]) ? "" : Wording.Id(code.Value));
        Name = type.Units is null ? type.Id : string.Join(',', telling);
    }

    /// <summary>Equal for types that surely measure the same. Without a unit that is never sure.</summary>
    public string Name { get; }

    public bool AddsUp { get; }

    public bool IsRegister { get; }

    /// <summary>Whether nothing that both types state tells them apart.</summary>
    public bool MayBe(Quantity other) =>
        Name == other.Name || _stated.Zip(other._stated, (own, others) => own is null || others is null || own == others).All(fits => fits);
}
