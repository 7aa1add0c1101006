namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>The terms of MeasurementValueStatus that exports have a use for.</summary>
internal static class Statuses
{
    public const string Actual = "Actual Reading";
    public const string Estimated = "Estimated Reading";
    public const string Edited = "Edited Reading";
    public const string Missed = "Missed Reading";

    /// <summary>By the word that a layout has for each.</summary>
    public static readonly IReadOnlyDictionary<string, string> ByWord = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
    {
        ["actual"] = Actual,
        ["estimated"] = Estimated,
        ["edited"] = Edited,
        ["calculated"] = "Calculated Reading",
        ["interpolated"] = "Missed and Interpolated Reading",
        ["missed"] = Missed,
        ["unknown"] = "Unknown",
    };
}
