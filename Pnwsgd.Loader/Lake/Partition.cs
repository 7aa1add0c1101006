namespace Pnwsgd.Loader.Lake;

/// <summary>The names of the folders for a utility and a day, in Hive's form, which DuckDB and Spark turn back into columns.</summary>
internal static class Partition
{
    public const string UtilityColumn = "UtilityID";

    private const string UtilityPrefix = $"{UtilityColumn}=";
    private const string DayForm = "'Day='yyyy-MM-dd";

    /// <summary>One name in one folder, whatever the id holds.</summary>
    public static string Of(string utility) =>
        UtilityPrefix
        + Uri.EscapeDataString(utility) switch
        {
            // Windows drops a last dot, and DuckDB reads the bare word as no value.
            [.. var start, '.'] => $"{start}%2E",
            var word when word.Equals("NULL", StringComparison.OrdinalIgnoreCase) => Uri.HexEscape(word[0]) + word[1..],
            var escaped => escaped,
        };

    public static string Of(DateTime day) => day.ToString(DayForm, CultureInfo.InvariantCulture);

    /// <summary>Null unless it is just the name that a utility gets.</summary>
    public static string? UtilityIn(string name) =>
        name.StartsWith(UtilityPrefix, StringComparison.Ordinal)
        && Uri.UnescapeDataString(name[UtilityPrefix.Length..]) is var utility
        && Of(utility) == name
            ? utility
            : null;

    public static DateTime? DayIn(string name) =>
        DateTime.TryParseExact(name, DayForm, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) && Of(day) == name
            ? DateTime.SpecifyKind(day, DateTimeKind.Utc)
            : null;
}
