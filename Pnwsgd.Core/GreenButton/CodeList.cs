namespace Pnwsgd.Core.GreenButton;

/// <summary>The names that the views give to ESPI's codes. Every list is open, so a code without a name shows as its number.</summary>
internal sealed class CodeList
{
    public static readonly CodeList Numbers = new("");

    public static readonly CodeList Units = new(
        "72 Wh;38 W;73 VARh;63 VAR;71 VAh;61 VA;29 V;5 A;106 Ah;33 Hz;65 power factor;9 degrees;10 radians;30 ohm;169 therm;132 BTU;31 J;42 m³;167 m³ compensated;"
            + "166 m³ uncompensated;119 ft³;120 ft³ compensated;128 US gallon;130 imperial gallon;134 litre;6 K;23 °C;27 s;159 minute;160 hour;43 m/s;80 money;111 count"
    );

    public static readonly CodeList Kinds = new(
        "3 currency;4 current;8 demand;12 energy;15 frequency;32 losses;37 power;38 power factor;46 temperature;54 voltage;58 volume;155 volume flow"
    );

    public static readonly CodeList Directions = new(
        "1 forward;19 reverse;4 net;20 total;21 total by phase;2 lagging;3 leading;15 quadrant 1;16 quadrant 2;17 quadrant 3;18 quadrant 4"
    );

    public static readonly CodeList Accumulations = new(
        "1 bulk quantity;2 continuous cumulative;3 cumulative;4 delta;6 indicating;9 summation;10 time delay;12 instantaneous;13 latching;14 bounded"
    );

    public static readonly CodeList Qualifiers = new(
        "2 average;4 excess;5 high threshold;7 low threshold;8 maximum;9 minimum;11 nominal;12 normal;16 second maximum;17 second minimum;"
            + "23 third maximum;24 fourth maximum;25 fifth maximum;26 sum"
    );

    public static readonly CodeList Qualities = new(
        "0 valid;7 edited;8 estimated;9 interpolated;10 doubtful;11 derived;12 forecast;13 mixed;14 raw;15 weather-normalised;16 other;17 validated;18 verified;19 revenue grade"
    );

    public static readonly CodeList Commodities = new(
        "1 electricity;2 electricity at primary voltage;26 electricity at transmission voltage;7 natural gas;8 propane;9 drinking water;10 steam;11 waste water;"
            + "12 heating fluid;13 cooling fluid;14 non-drinking water"
    );

    public static readonly CodeList Services = new(
        "0 electricity;1 gas;2 water;3 time;4 heat;5 refuse;6 sewerage;7 rates;8 TV licence;9 internet"
    );

    public static readonly CodeList Currencies = new(
        "840 USD;124 CAD;36 AUD;978 EUR;826 GBP;756 CHF;156 CNY;208 DKK;392 JPY;578 NOK;643 RUB;752 SEK;356 INR"
    );

    private readonly Dictionary<long, string> _names;
    private readonly Dictionary<string, long> _codes;

    private CodeList(string pairs)
    {
        _names = pairs
            .Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split(' ', 2))
            .ToDictionary(pair => Parse(pair[0]), pair => pair[1]);
        _codes = _names.ToDictionary(pair => pair.Value, pair => pair.Key);
    }

    /// <summary>Zero means "none" in a list that gives it no name.</summary>
    public string? NameOf(long? code) =>
        code is { } known ? _names.GetValueOrDefault(known) ?? (known == 0 ? null : Wording.Id(known)) : null;

    public bool Lists(string name) => _codes.ContainsKey(name);

    /// <summary>Takes what <see cref="NameOf"/> gave.</summary>
    public long CodeOf(string name) => _codes.TryGetValue(name, out var code) ? code : Parse(name);

    private static long Parse(string code) => long.Parse(code, CultureInfo.InvariantCulture);
}
