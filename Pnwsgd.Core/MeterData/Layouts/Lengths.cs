using System.Text.RegularExpressions;

namespace Pnwsgd.Core.MeterData.Layouts;

/// <summary>Reads a reading's length: PT15M, 00:15, "15 min", or a number of the layout's unit.</summary>
internal static partial class Lengths
{
    public const string Forms = "is not a length, such as PT15M, 00:15 or 15 minutes.";

    public static readonly IReadOnlyList<string> Units = ["seconds", "minutes", "hours", "days"];

    private static readonly int[] Seconds = [1, 60, 3600, 86400];

    public static IsoDuration? Parse(string text, string unit)
    {
        if (Form().Match(text) is not { Success: true } match)
        {
            return IsoDuration.Parse(text.ToUpperInvariant());
        }

        decimal Part(string name) => match.Groups[name].Success ? decimal.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;

        var word = match.Groups["unit"].Success ? match.Groups["unit"].Value.Replace("hr", "h", StringComparison.OrdinalIgnoreCase) : unit;
        var index = Units.ToList().FindIndex(known => known.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        var seconds = (Part("hours") * 3600) + (Part("minutes") * 60) + Part("seconds") + (Part("number") * Seconds[Math.Max(index, 0)]);
        return index < 0 ? null : new IsoDuration(0, TimeSpan.FromMicroseconds((long)(seconds * 1_000_000)));
    }

    [GeneratedRegex(
        """
            \A ( (?<hours>[0-9]{1,3}) : (?<minutes>[0-5][0-9]) (: (?<seconds>[0-5][0-9]))?
               | (?<number>[0-9]{1,6} (\.[0-9]{1,6})?) ([-\ ]? (?<unit>[a-z]+?) (s|\(s\))?)? ) \z
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
