using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>What a series measures. Its id follows from its fields, so equal types in any two feeds are one, whatever their links.</summary>
internal sealed class ReadingType
{
    public const int LargestMultiplier = 100;

    /// <summary>In the order of the ESPI schema.</summary>
    public static readonly IReadOnlyList<TypeField> Fields =
    [
        new("accumulationBehaviour", "Accumulation", CodeList.Accumulations),
        new("commodity", "Commodity", CodeList.Commodities),
        new("consumptionTier", "ConsumptionTier"),
        new("currency", "Currency", CodeList.Currencies),
        new("dataQualifier", "DataQualifier", CodeList.Qualifiers),
        new("defaultQuality", "DefaultQuality", CodeList.Qualities),
        new("flowDirection", "Direction", CodeList.Directions),
        new("intervalLength", "IntervalLength"),
        new("kind", "Kind", CodeList.Kinds),
        new("phase", "Phase"),
        new("powerOfTenMultiplier", "Multiplier"),
        new("timeAttribute", "TimeAttribute"),
        new("tou", "TimeOfUse"),
        new("uom", "Units", CodeList.Units),
        new("cpp", "CriticalPeak"),
        new("interharmonic", "InterharmonicNumerator", Part: "numerator"),
        new("interharmonic", "InterharmonicDenominator", Part: "denominator"),
        new("measuringPeriod", "MeasuringPeriod"),
        new("argument", "ArgumentNumerator", Part: "numerator"),
        new("argument", "ArgumentDenominator", Part: "denominator"),
    ];

    private static readonly string[] Amounts =
    [
        "Wh", "VARh", "VAh", "Ah", "therm", "BTU", "J", "m³", "m³ compensated", "m³ uncompensated", "ft³", "ft³ compensated", "US gallon",
        "imperial gallon", "litre", "money",
    ];

    private static readonly Dictionary<string, int> Positions = Fields.Index().ToDictionary(each => each.Item.Column, each => each.Index);

    private readonly long?[] _codes;

    /// <param name="code">Gives each field's code. Zero means "none" in all but the quality, and is the same as leaving the field out.</param>
    /// <param name="unknownId">Tells a type that has no field at all from others like it.</param>
    public ReadingType(Func<TypeField, long?> code, string unknownId = "")
    {
        _codes = [.. Fields.Select(field => code(field) is var given && given == 0 && field.Codes != CodeList.Qualities ? null : given)];
        (Multiplier, IntervalLength) = ((int)(this["Multiplier"] ?? 0), this["IntervalLength"]);
        (Units, DefaultQuality) = (CodeList.Units.NameOf(this["Units"]), CodeList.Qualities.NameOf(this["DefaultQuality"]));
        var name = string.Join('-', new[] { CodeList.Directions.NameOf(this["Direction"]), Units ?? "unknown" }.OfType<string>());
        Id = _codes.All(given => given is null)
            ? unknownId
            : StableId.Of(name, _codes.Select(given => given is null ? null : Wording.Id(given.Value)));
    }

    public static IEnumerable<string> Elements => Fields.Select(each => each.Element);

    public string Id { get; }

    public int Multiplier { get; }

    public long? IntervalLength { get; }

    public string? Units { get; }

    public string? DefaultQuality { get; }

    public long? this[string column] => _codes[Positions[column]];

    /// <summary>A meter's running total, which is no usage and adds up to nothing. The views have the same list.</summary>
    public bool IsRegister =>
        CodeList.Accumulations.NameOf(this["Accumulation"])
            is "bulk quantity" or "continuous cumulative" or "cumulative" or "summation" or "latching" or "bounded";

    /// <summary>An hour's amount is part of its day's. That is not so of a demand, a voltage or a register.</summary>
    public bool AddsUp =>
        (Units is null || Amounts.Contains(Units))
        && CodeList.Accumulations.NameOf(this["Accumulation"]) is null or "delta"
        && CodeList.Qualifiers.NameOf(this["DataQualifier"]) is null or "normal" or "sum";

    /// <summary>A field that cannot be read, and without which a value would mean something else. No reading can have this type.</summary>
    public XmlPart? Unreadable { get; private set; }

    public static ReadingType Read(XmlPart part, PartValues values)
    {
        XmlPart? unreadable = null;
        var type = new ReadingType(field =>
        {
            var faults = values.Side.Faults;
            var code = field.Column switch
            {
                "Multiplier" => MultiplierOf(part, values.Side),
                "IntervalLength" => values.Side.Integer(part[field.Element], 0, uint.MaxValue),
                _ => values.Side.Integer(field.Part is null ? part[field.Element] : part[field.Element]?[field.Part]),
            };
            var isEssential = field.Column is "Multiplier" or "Units" or "Direction" or "Accumulation";
            unreadable ??= isEssential && values.Side.Faults > faults ? part[field.Element] : null;
            return code;
        });
        type.Unreadable = unreadable;
        return type;
    }

    public static int? MultiplierOf(XmlPart parent, PartValues values) =>
        (int?)values.Integer(parent["powerOfTenMultiplier"], -LargestMultiplier, LargestMultiplier);

    /// <summary>What all of some rival types say. A unit means nothing without its multiplier, so the two stand or fall together.</summary>
    public static ReadingType AgreedBy(IReadOnlyList<ReadingType> rivals, string unknownId)
    {
        bool Agree(string column) => rivals.All(rival => rival[column] == rivals[0][column]);

        return new(
            field =>
                (field.Column is "Units" or "Multiplier" ? Agree("Units") && Agree("Multiplier") : Agree(field.Column)) && rivals.Count > 0
                    ? rivals[0][field.Column]
                    : null,
            unknownId
        );
    }

    public ReadingType With(string column, long? code) => new(field => field.Column == column ? code : this[field.Column], Id);

    public Cell[] Row() =>
        [
            Cell.Of(Id),
            .. Fields.Select(
                (field, i) =>
                    field.Codes is { } list
                        ? Cell.Of(list.NameOf(_codes[i]))
                        : Cell.Of(field.Column == "Multiplier" ? Multiplier : _codes[i])
            ),
        ];
}

/// <param name="Element">Its name in ESPI.</param>
/// <param name="Column">Its name in the views.</param>
/// <param name="Codes">Null where the views show the number.</param>
/// <param name="Part">The child that holds it, in a fraction.</param>
internal sealed record TypeField(string Element, string Column, CodeList? Codes = null, string? Part = null);
